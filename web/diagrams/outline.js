/** The panel's active area, in millimetres, and what is drawn on it. */
import { h, picture, svg } from "../dom.js";
import { number } from "../show.js";
import { named, t } from "../words.js";

/** Each kind has a shape of its own, 20 units across.
 * @type {Record<string, string>} */
const MARKS = {
  bright_dot: "M0-10 3-3 10 0 3 3 0 10-3 3-10 0-3-3Z",
  dark_dot: "M0-7a7 7 0 1 0 .01 0Z",
  line: "M-2-11h4v22h-4Z",
  mura: "M-10 0Q-10-8-2-7T10-2 3 7-10 0Z",
  scratch: "M-10 7-2-3 1 1 8-9 10-7 2 7-2 3-8 9Z",
  spot: "M-7-7H7V7H-7Z",
  fibre: "M-10 8Q-10-10 10-8V-4Q-6-6-6 8Z",
  dent: "M-9-7H9L0 9Z",
  bubble: "M0-9a9 9 0 1 0 .01 0ZM0-4a4 4 0 1 1-.01 0Z",
};
/** Those that have a width and a length. */
export const LONG_KINDS = ["line", "scratch", "fibre"];

/**
 * @param {Pair} area
 * @param {string} label
 * @param {Child[]} children
 */
export function outline([width, height], label, ...children) {
  const bezel = width / 40;
  return picture(label, [-bezel, -bezel, width + 2 * bezel, height + 2 * bezel],
    svg("defs", null, svg("linearGradient", { id: "ramp" }, svg("stop", { "stop-color": "#000" }), svg("stop", { offset: 1, "stop-color": "#fff" }))),
    svg("rect", { class: "bezel", x: -bezel, y: -bezel, width: width + 2 * bezel, height: height + 2 * bezel, rx: bezel }),
    svg("rect", { class: "glass", width, height }), children);
}

/** @param {string} kind */
export function defectIcon(kind) {
  return svg("svg", { class: "icon", viewBox: "-13 -13 26 26", "aria-hidden": "true" }, svg("path", { class: `defect ${kind}`, d: MARKS[kind] }));
}

/**
 * @param {Defect} defect
 * @param {Pair} area
 */
export function defectMark({ kind, x_mm, y_mm, adjacent = 1, length_mm, finding }, area, classes = "") {
  // A camera knows which way a line runs, and how far.
  if (finding && kind === "line" && length_mm) {
    const [across, down] = finding.width_px > finding.height_px ? [length_mm, 0] : [0, length_mm];
    return svg("path", { class: "extent", d: `M${x_mm - across / 2} ${y_mm - down / 2}l${across} ${down}` });
  }
  return svg("g", { transform: `translate(${x_mm} ${y_mm}) scale(${area[0] / 400})` },
    svg("path", { class: `defect ${kind} ${classes}`, d: MARKS[kind] }),
    adjacent > 1 && svg("text", { class: "adjacent", x: x_mm < area[0] / 2 ? 15 : -34, y: 5 }, `×${adjacent}`));
}

/** @param {Defect} defect */
export function defectText({ kind, x_mm, y_mm, adjacent = 1, size_mm, length_mm, color, whole_pixel, pattern }) {
  return [named("defect", kind), adjacent > 1 && t("mark.adjacent", { count: adjacent }),
    color && named("pattern", color), whole_pixel && t("mark.whole_pixel"),
    size_mm && `${t(LONG_KINDS.includes(kind) ? "mark.width" : "mark.diameter")} ${size_mm} mm`,
    length_mm && `${t("mark.length")} ${length_mm} mm`, `${x_mm}, ${y_mm} mm`, pattern && named("pattern", pattern)].filter(Boolean).join(" · ");
}

/**
 * @param {Pair} area
 * @param {Defect[]} defects
 */
export function defectMap(area, defects) {
  return [outline(area, t("run.defects"), defects.map((defect) => defectMark(defect, area))),
    h("ul", { class: "legend" }, defects.map((defect) => h("li", null, defectIcon(defect.kind), defectText(defect))))];
}

/**
 * @param {Pair} area
 * @param {({ x_mm: number, y_mm: number, luminance_cd_m2: number } | null)[]} all  In reading order.
 */
export function luminanceMap(area, all) {
  const [width, height] = area, values = all.flatMap((point) => (point ? [point.luminance_cd_m2] : []));
  const least = Math.min(...values), most = Math.max(...values), unit = width / 100;
  /** A label near the edge is moved inwards, to stay on the glass.
   * @type {(mm: number, size: number, room: number) => number} */
  const inside = (mm, size, room) => Math.min(Math.max(mm, room * unit), size - room * unit);

  return [outline(area, t("run.luminance_range", { least: number(least), most: number(most) }), all.map((point, i) => {
    if (!point) return null;
    const share = point.luminance_cd_m2 / most, x = inside(point.x_mm, width, 8), y = inside(point.y_mm, height, 5.6);
    const lightness = Math.max(96 - 130 * (1 - share), 22);
    return svg("g", { class: `reading ${[3, 4, 6, 8, 9].includes(i) ? "five" : ""}`, transform: `translate(${x} ${y}) scale(${unit})` },
      svg("rect", { x: -7, y: -4.6, width: 14, height: 9.2, rx: 1.5, fill: `hsl(42 ${lightness}% ${lightness}%)` }),
      svg("g", { fill: lightness > 50 ? "#111" : "#fff" },
        svg("text", { y: 0, "font-size": 3.7, "font-weight": 700 }, number(point.luminance_cd_m2)),
        svg("text", { y: 3.2, "font-size": 2.5 }, `${Math.floor(100 * share)} %`)));
  })), h("small", null, t("run.luminance_key"))];
}
