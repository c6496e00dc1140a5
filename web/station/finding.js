/** The operator confirms or dismisses one of the camera's findings, or a dead area. */
import { cameraPicture, cropOf, doubtsOf, findingLines } from "../camera.js";
import { defectMark, defectText, outline } from "../diagrams/outline.js";
import { button, h } from "../dom.js";
import { named, t } from "../words.js";

const ADJACENT_COUNTS = [1, 2, 3];

/**
 * @param {import("./prompts.js").Asked} asked
 * @returns {import("./prompts.js").Form}
 */
export function findingPrompt({ run, prompt, send }) {
  const { defect, area_mm } = prompt, filter = prompt.nd_filter_pct?.[defect.kind];
  // Under the title "Dust?", the button that confirms a defect would read as "yes, it is dust".
  const isDust = defect.finding?.kind === "dust";
  const confirms = (defect.finding?.doubts.includes("unresolved") && !defect.size_mm) || (isDust && (defect.adjacent ?? 1) > 1)
    ? ADJACENT_COUNTS.map((adjacent) => button(t("camera.confirm_dots", { count: adjacent }), () => send({ confirmed: true, adjacent }), { class: "primary" }))
    : button(t("camera.confirm"), () => send({ confirmed: true }), { class: "primary", id: "confirm" });

  return {
    body: [
      h("div", null, h("p", { class: "title", role: "status" }, t(isDust ? "camera.ask_dust" : "camera.ask", { ...prompt, kind: named("finding", defect.finding?.kind ?? defect.kind) })),
        h("p", null, t(filter ? "camera.ask_filter" : "camera.ask_hint", { percent: filter }), " ", !isDust && doubtsOf(defect)),
        defect.finding?.doubts.includes("dust") && h("p", { id: "wipe" }, t("camera.wipe"))),
      h("div", { class: "proposal" }, cropOf(run, defect), outline(area_mm, defectText(defect), defectMark(defect, area_mm))),
      h("small", null, findingLines(defect, false).join(" · ")),
      h("div", { class: "row" }, button(t("camera.dismiss"), () => send({ confirmed: false }), { id: "dismiss" }), confirms)],
  };
}

/**
 * @param {import("./prompts.js").Asked} asked
 * @returns {import("./prompts.js").Form}
 */
export function deadAreaPrompt({ run, prompt, send }) {
  return {
    body: [
      h("div", null, h("p", { class: "title", role: "status" }, t("camera.ask_dead")), h("p", null, t("camera.ask_dead_hint"))),
      h("div", { class: "proposal" }, prompt.picture && cameraPicture(run, prompt.picture, t("camera.view"))),
      h("div", { class: "row" }, button(t("camera.not_dead"), () => send({ confirmed: false }), { id: "dismiss" }),
        button(t("camera.dead"), () => send({ confirmed: true }), { class: "primary", id: "confirm" }))],
  };
}
