#include "core/cosmetic/rule.h"

#include <math.h>
#include <string.h>

#define MOST_WEIGHT 1000
/* Across and down a quarter of the panel, in looking for a place that no limit covers. */
#define ZONE_SAMPLES 32
/* So that a mark on a zone's border is in both zones, however the border was worked out. */
#define BORDER_MM 1e-6

static unsigned read_set(struct node list, const char *const *names)
{
	unsigned set = 0;

	for (size_t i = 0, count = node_count(list, 1, DEFECT_KIND_COUNT); i < count; i++)
		set |= 1u << node_choice(node_at(list, i), names);
	return set;
}

static struct node get(const struct cosmetic_keys *keys, const char *key)
{
	return keys->get(keys->source, key);
}

/* A key that only some kinds have. */
static struct node get_for(const struct cosmetic_keys *keys, const char *key,
			   const struct cosmetic_rule *rule, unsigned kinds_with_it)
{
	struct node found = get(keys, key);
	unsigned others = cosmetic_rule_kinds(rule) & ~kinds_with_it;

	if (found.json && others)
		node_problem(found, "does not apply to a %s",
			     defect_kind_names[__builtin_ctz(others)]);
	return found;
}

static struct size_band read_band(struct node node)
{
	struct size_band band = { 0 };

	if (!node.json)
		return band;
	band.above_mm = node_number_or(node_get(node, "above"), 0, 0, DEFECT_SIZE_LIMIT_MM);
	band.up_to_mm = node_number_or(node_get(node, "up_to"), 0, 0.001, DEFECT_SIZE_LIMIT_MM);
	if (band.up_to_mm > 0 && band.up_to_mm <= band.above_mm)
		node_problem(node, "holds no size: \"up_to\" must be more than \"above\"");
	return band;
}

/* One number serves both axes. */
static double of_axis(struct node node, int axis, double least, double most)
{
	if (json_is_array(node.json))
		node_count(node, 2, 2);
	return node_number(json_is_array(node.json) ? node_at(node, axis) : node, least, most);
}

static void read_rectangle(struct node node, const double area_mm[2], double half_mm[2])
{
	struct node inset = node_get(node, "inset"), inset_mm = node_get(node, "inset_mm");
	struct node size = node_get(node, "size_mm");

	if (!json_is_object(node.json))
		return;
	if (!!inset.json + !!inset_mm.json + !!size.json != 1) {
		node_problem(node, "needs one of \"inset\", \"inset_mm\" and \"size_mm\"");
		return;
	}
	for (int axis = 0; axis < 2; axis++) {
		double side_mm = area_mm[axis];

		half_mm[axis] =
			size.json  ? of_axis(size, axis, 1, side_mm) / 2 :
			inset.json ? side_mm * (0.5 - of_axis(inset, axis, 0, 0.49)) :
				     side_mm / 2 - of_axis(inset_mm, axis, 0, 0.49 * side_mm);
	}
}

static struct zone read_zone(const struct cosmetic_keys *keys)
{
	struct node inside = get(keys, "inside"), outside = get(keys, "outside");
	struct zone zone = { { keys->area_mm[0] / 2, keys->area_mm[1] / 2 } };
	const double *outer_mm = inside.json ? zone.inside_mm : zone.centre_mm;

	if (inside.json)
		read_rectangle(inside, keys->area_mm, zone.inside_mm);
	if (outside.json)
		read_rectangle(outside, keys->area_mm, zone.outside_mm);
	if (outside.json && outer_mm[0] > 0 && zone.outside_mm[0] >= outer_mm[0] &&
	    zone.outside_mm[1] >= outer_mm[1])
		node_problem(outside,
			     "leaves no place for a defect, so the limit could never fail");
	return zone;
}

static void read_selection(const struct cosmetic_keys *keys, struct cosmetic_rule *rule)
{
	struct node colors = get_for(keys, "colors", rule, DEFECTS_COLORED);
	struct node whole = get_for(keys, "whole_pixel", rule, DEFECTS_DOTS);

	if (colors.json)
		rule->colors = read_set(colors, defect_color_names) << DEFECT_RED;
	if (whole.json)
		rule->extent = node_bool(whole) ? DEFECT_WHOLE_PIXEL : DEFECT_SUB_PIXEL;
	rule->size = read_band(get_for(keys, "size_mm", rule, DEFECTS_SIZED));
	rule->length = read_band(get_for(keys, "length_mm", rule, DEFECTS_LONG));
	rule->zone = read_zone(keys);
}

static void read_counting(const struct cosmetic_keys *keys, struct cosmetic_rule *rule)
{
	struct node adjacent = get_for(keys, "adjacent", rule, DEFECTS_DOTS);
	struct node weights = get(keys, "weights");

	if (adjacent.json) {
		rule->adjacent_as_one = true;
		rule->least_adjacent =
			node_integer(node_get(adjacent, "min"), 1, DEFECT_ADJACENT_LIMIT);
		rule->most_adjacent = node_integer_or(node_get(adjacent, "max"), 0,
						      rule->least_adjacent, DEFECT_ADJACENT_LIMIT);
	}
	for (int kind = 0; weights.json && kind < DEFECT_KIND_COUNT; kind++)
		if (rule->kinds & DEFECT_BIT(kind))
			rule->weights[kind] = node_number_or(
				node_get(weights, defect_kind_names[kind]), 1, 0.001, MOST_WEIGHT);
}

struct cosmetic_rule cosmetic_rule_read(const struct cosmetic_keys *keys,
					enum cosmetic_figure figure)
{
	struct cosmetic_rule rule = { .figure = figure, .kinds = DEFECTS_DOTS };

	if (figure == COSMETIC_FAULT_CLASS)
		return rule;
	if (get(keys, "kinds").json)
		rule.kinds = read_set(get(keys, "kinds"), defect_kind_names);
	else
		node_problem(keys->entry, "needs the \"kinds\" of defect that it is about");
	if (figure == COSMETIC_DISTANCE && get(keys, "to").json)
		rule.to_kinds = read_set(get(keys, "to"), defect_kind_names);
	read_selection(keys, &rule);
	if (figure != COSMETIC_CLUSTERS)
		rule.adjacent_as_one = node_bool_or(get(keys, "adjacent_as_one"), false);
	else if (rule.kinds & ~DEFECTS_DOTS)
		node_problem(get(keys, "kinds"), "must be dots, since only they form clusters");
	if (figure == COSMETIC_COUNT)
		read_counting(keys, &rule);
	return rule;
}

static bool band_holds(struct size_band band, double size_mm)
{
	return size_mm == 0 ||
	       (size_mm > band.above_mm && (band.up_to_mm == 0 || size_mm <= band.up_to_mm));
}

/* A defect is in every zone that it may reach. A line of unknown length is in all. */
static bool zone_holds(const struct zone *zone, const struct defect *defect)
{
	bool inside = true, outside = false;

	if (defect->kind == DEFECT_LINE && defect->length_mm == 0)
		return true;
	for (int axis = 0; axis < 2; axis++) {
		struct defect_span span = defect_reach(defect, axis);
		double from_mm = span.from_mm - zone->centre_mm[axis] - BORDER_MM;
		double to_mm = span.to_mm - zone->centre_mm[axis] + BORDER_MM;

		inside &= fmax(from_mm, -to_mm) <= zone->inside_mm[axis];
		outside |= fmax(-from_mm, to_mm) >= zone->outside_mm[axis];
	}
	return (zone->inside_mm[0] == 0 || inside) && outside;
}

unsigned cosmetic_rule_kinds(const struct cosmetic_rule *rule)
{
	return rule->kinds | rule->to_kinds;
}

bool cosmetic_rule_selects(const struct cosmetic_rule *rule, const struct defect *defect)
{
	return (cosmetic_rule_kinds(rule) & DEFECT_BIT(defect->kind)) &&
	       (!rule->colors || !defect->color || (rule->colors & (1u << defect->color))) &&
	       (!rule->extent || !defect->extent || rule->extent == defect->extent) &&
	       band_holds(rule->size, defect->size_mm) &&
	       band_holds(rule->length, defect->length_mm) && zone_holds(&rule->zone, defect);
}

static void add_key(json_t *keys, const char *key, bool wanted)
{
	for (size_t i = 0; wanted && i < json_array_size(keys); i++)
		wanted = strcmp(json_string_value(json_array_get(keys, i)), key) != 0;
	if (wanted)
		json_array_append_new(keys, json_string(key));
}

void cosmetic_rule_add_details(const struct cosmetic_rule *rule, json_t *keys)
{
	add_key(keys, "size_mm", rule->size.above_mm > 0 || rule->size.up_to_mm > 0);
	add_key(keys, "length_mm", rule->length.above_mm > 0 || rule->length.up_to_mm > 0);
	add_key(keys, "color", rule->colors);
	add_key(keys, "whole_pixel", rule->extent || rule->figure == COSMETIC_FAULT_CLASS);
}

static bool is_counted_there(const struct defect *defect, const struct cosmetic_rule *const *all)
{
	for (; *all; all++)
		if ((*all)->figure == COSMETIC_COUNT && cosmetic_rule_selects(*all, defect))
			return true;
	return false;
}

/* Wherever in the zone it lies. Zones are symmetrical, so a quarter of the panel will do. */
static bool is_counted(struct defect defect, const struct zone *zone,
		       const struct cosmetic_rule *const *all)
{
	for (int row = 0; row <= ZONE_SAMPLES; row++) {
		for (int column = 0; column <= ZONE_SAMPLES; column++) {
			struct defect point = { .kind = DEFECT_SPOT };

			defect.x_mm = point.x_mm = zone->centre_mm[0] * column / ZONE_SAMPLES;
			defect.y_mm = point.y_mm = zone->centre_mm[1] * row / ZONE_SAMPLES;
			if (zone_holds(zone, &point) && !is_counted_there(&defect, all))
				return false;
		}
	}
	return true;
}

static double just_above(double size_mm)
{
	return size_mm * (1 + 1e-9) + 1e-9;
}

static double largest_in(struct size_band band)
{
	return band.up_to_mm > 0 ? band.up_to_mm : DEFECT_SIZE_LIMIT_MM;
}

/* Tries the two corners that lie just beyond one side of the rule's bands. */
static bool covers_beyond(const struct cosmetic_rule *rule, enum defect_kind kind, bool in_length,
			  const struct cosmetic_rule *const *all)
{
	struct size_band beyond = in_length ? rule->length : rule->size;
	struct size_band other = in_length ? rule->size : rule->length;
	const double ends_mm[] = { just_above(other.above_mm), largest_in(other) };

	for (size_t i = 0; beyond.up_to_mm > 0 && i < ARRAY_SIZE(ends_mm); i++) {
		struct defect defect = {
			.kind = kind,
			.size_mm = in_length ? ends_mm[i] : just_above(beyond.up_to_mm),
			.length_mm = in_length ? just_above(beyond.up_to_mm) : ends_mm[i],
		};

		if (!is_counted(defect, &rule->zone, all))
			return false;
	}
	return true;
}

bool cosmetic_rules_cover_larger(const struct cosmetic_rule *rule,
				 const struct cosmetic_rule *const *all, struct error *why)
{
	for (int kind = 0; rule->figure == COSMETIC_COUNT && kind < DEFECT_KIND_COUNT; kind++)
		for (int in_length = 0; (rule->kinds & DEFECT_BIT(kind)) && in_length < 2;
		     in_length++)
			if (!covers_beyond(rule, kind, in_length, all))
				return error_set(
					why, false,
					"a %s whose %s is above %g would pass, since no limit counts it; add one that does",
					defect_kind_names[kind],
					in_length ? "length_mm" : "size_mm",
					(in_length ? rule->length : rule->size).up_to_mm);
	return true;
}
