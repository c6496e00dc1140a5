/* Reading how a panel is measured; private to the recipe-*.c files. */
#pragma once

#include "inspect/recipe.h"

/* Fills in the method, the steps and the measurements. Needs the recipe's link and active area. */
void recipe_method_read(struct node root, struct node plan, struct recipe *recipe);
