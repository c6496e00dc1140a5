/** What the camera saw, for reports, prompts and its setup page. */
import { chip, notice } from "./components.js";
import { card, h, numeric, table } from "./dom.js";
import { number } from "./show.js";
import { named, t } from "./words.js";

/** @type {Record<string, import("./components.js").Tone>} */
const STATUS_TONES = { confirmed: "bad", sure: "bad", proposed: "warning", dismissed: "neutral" };

/**
 * @param {number} run
 * @param {string} name
 * @param {string} alt
 */
export function cameraPicture(run, name, alt) {
  return h("img", { class: "camera-picture", src: `/api/v1/runs/${run}/pictures/${name}`, alt });
}

/**
 * @param {number} run
 * @param {Defect} defect
 */
export function cropOf(run, { finding }) {
  return finding?.picture && cameraPicture(run, finding.picture, t("camera.crop", { kind: named("finding", finding.kind) }));
}

/** A dot cannot be more than dead, whatever the noise makes of it.
 * @param {Finding} finding */
function strengthText({ kind, semu, strength_pct }) {
  if (semu !== undefined) return t("camera.contrast", { percent: strength_pct.toFixed(1), semu });
  return kind === "leakage" ? t("camera.times_black", { times: (strength_pct / 100).toFixed(1) })
    : t("camera.strength", { percent: Math.min(Math.round(strength_pct), 100) });
}

/** What it is like, and then where it is.
 * @param {Defect} defect */
export function findingLines({ kind, finding, x_mm, y_mm, color, whole_pixel, adjacent = 1, size_mm, length_mm }, toThePixel = true) {
  if (!finding) return [];
  const size = kind.endsWith("_dot") ? size_mm && t(length_mm ? "camera.long_block" : "camera.block", finding)
    : length_mm ? `${t("mark.length")} ${length_mm}\u00a0mm` : size_mm && `${t("mark.diameter")} ${size_mm}\u00a0mm`;
  return [finding.kind === "dust" ? [strengthText(finding)] : [color && named("pattern", color), whole_pixel && t("mark.whole_pixel"), adjacent > 1 && t("mark.adjacent", { count: adjacent }),
    size, strengthText(finding)],
  [t("camera.place", { x: x_mm.toFixed(1), y: y_mm.toFixed(1) }), toThePixel && t("camera.at_pixel", finding)]].map((parts) => parts.filter(Boolean).join(" · "));
}

/** @param {Defect} defect */
export function doubtsOf({ finding }) {
  if (finding?.kind === "dust") return t("camera.dust_hides");
  return finding?.doubts.map((doubt) => named("camera.doubt", doubt)).join(" ");
}

/**
 * @param {number} run
 * @param {Defect} defect
 * @param {boolean} pruned
 */
function findingFigure(run, defect, pruned) {
  const status = defect.status ?? "proposed";
  return h("li", null, !pruned && cropOf(run, defect), h("div", null,
    h("b", null, named("finding", defect.finding?.kind ?? defect.kind)), " ", chip(named("camera.status", status), STATUS_TONES[status]),
    findingLines(defect).map((line) => h("small", null, line)), h("small", null, doubtsOf(defect))));
}

/** @param {CameraRate} rate
 * @param {string} kind */
function strengths({ least, most }, kind) {
  return kind.endsWith("mura") ? `SEMU ${least} – ${most}` : `${number(100 * least)} – ${number(100 * most)}\u00a0%`;
}

/**
 * @param {NonNullable<CameraTrials["backlight"]>} backlight
 * @param {boolean} qualified
 */
function backlightNotes({ runs, least_typical_run, sure_semu, clears_mura, enough_runs }, qualified) {
  if (!runs.length) return notice("warning", t("camera.no_typical"));
  return h("div", { class: "typical" },
    h("p", null, t("camera.typical", { count: runs.length }), runs.flatMap((run, index) => [index ? ", " : " ", h("a", { href: `#/runs/${run}` }, run)])),
    qualified && h("p", null, t("camera.sure_from", sure_semu)),
    !clears_mura && notice("warning", t("camera.cannot_clear", { run: least_typical_run })),
    !enough_runs && notice("info", t("camera.few_panels")));
}

/** A qualification's rates, and what they do not show.
 * @param {CameraTrials} trials */
export function trialTable({ qualified, kinds, backlight, false_alarms, attempt, confidence_pct }) {
  return [table([t("camera.drawn_kind"), t("camera.strengths"), ...["drawn", "found", "at_least", "needed"].map((name) => numeric(t(`camera.${name}`)))],
    kinds.flatMap(({ kind, needed_pct, clear, faint }) => [clear, faint].filter(({ drawn }) => drawn).map((rate) => [
      rate === clear ? h("b", null, named("camera.kind", kind)) : t("camera.fainter"), strengths(rate, kind), rate.drawn, rate.found,
      `${rate.at_least_pct}\u00a0%`,
      rate === clear ? chip(`${needed_pct}\u00a0%`, rate.at_least_pct < needed_pct ? "bad" : "good", rate.at_least_pct < needed_pct ? "FAIL" : "PASS") : "–"]))),
  h("p", null, t("camera.false_alarms", { ...false_alarms, confidence_pct }), attempt > 1 && ` ${t("camera.attempt", { attempt })}`),
  backlight && backlightNotes(backlight, qualified),
  h("small", null, t("camera.cannot_show"))];
}

/**
 * The camera's cards in a run's report.
 * @param {Run} run
 * @param {boolean} pruned  Whether its pictures have been removed.
 */
export function cameraCards(run, pruned) {
  /** @param {string} name */
  const of = (name) => run.steps.find((step) => step.name === name)?.evidence ?? {};
  const { map } = of("camera_mura"), { scale, qualified_by } = of("camera_dots"), trials = /** @type {CameraTrials} */ (of("camera_trials"));
  const found = run.defects.filter(({ finding }) => finding), { view, dead_area } = { ...of("camera_dots"), ...of("camera_mura") };
  const isMarkedToo = found.some((own) => run.defects.some(({ finding, kind }) => !finding && kind === own.kind));

  return [
    map && card(t("camera.map"), "camera-map", !pruned && cameraPicture(run.id, "map", t("camera.map_range", map)),
      !pruned && h("p", { class: "map-scale", "aria-hidden": "true" }, h("span", null, map.least_cd_m2), h("i"), h("span", null, `${map.most_cd_m2} cd/m²`)),
      h("small", null, pruned && `${t("camera.map_range", map)} `, t("camera.map_error", map))),
    view && card(t("camera.view"), "camera-view", !pruned && cameraPicture(run.id, view, t("camera.view")),
      h("p", null, t("camera.view_why"), dead_area !== undefined && ` ${t(dead_area ? "camera.was_dead" : "camera.was_not_dead")}`)),
    trials.kinds && card(t("step.camera_trials"), "wide", trialTable(trials)),
    (found.length > 0 || (scale && run.purpose === "inspection")) && card(t("camera.findings"), found.length > 2 ? "wide long" : "",
      scale && run.purpose === "inspection" && h("p", null, qualified_by ? h("a", { href: `#/runs/${qualified_by}` }, t("camera.was_qualified", { run: qualified_by })) : t("camera.only_proposed")),
      found.length ? h("ul", { class: "crops" }, found.map((defect) => findingFigure(run.id, defect, pruned)))
        : of("camera_mura").found === 0 && h("p", { class: "empty" }, t("camera.nothing")),
      found.length > 0 && h("small", null, t("camera.key"), isMarkedToo && ` ${t("camera.counts_once")}`)),
  ];
}
