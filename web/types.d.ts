// The API's objects, as far as the pages use them. For the type checker only.

type Verdict = "PASS" | "FAIL" | "ERROR" | "ABORTED";
type Pair = [number, number];

interface Measurement {
  name: string; value: number | null; shown: string; unit: string; min: number | null; max: number | null;
  verdict: "PASS" | "FAIL" | null; marginal: boolean; class: string | null;
  source: string | null; detail: string | null;
  uncertainty: number | null; doubt: string | null; doubt_cause: string | null;
}
interface Valued extends Measurement { value: number }
interface Unchecked { name: string; why: string; panels?: number }
interface VideoMode {
  pixel_clock_mhz: number; h_total: number; v_total: number; frame_rate_hz: number; width_px: number; height_px: number;
}
interface Margin { name: string; early: number | null; low: number | null; high: number | null; near: boolean }
interface Defect {
  kind: string; x_mm: number; y_mm: number; pattern?: string; source?: string; adjacent?: number;
  size_mm?: number | null; length_mm?: number | null; color?: string | null; whole_pixel?: boolean | null;
  status?: string; finding?: Finding | null;
}
interface Finding { kind: string; x_px: number; y_px: number; width_px: number; height_px: number; strength_pct: number; semu?: number; doubts: string[]; picture: string | null }
interface CameraRate { least: number; most: number; drawn: number; found: number; at_least_pct: number }
interface CameraTrials {
  qualified: boolean; attempt: number; confidence_pct: number;
  kinds: { kind: string; needed_pct: number; clear: CameraRate; faint: CameraRate }[];
  backlight?: { runs: number[]; least_typical_run?: number; enough_runs: boolean; clears_mura: boolean; sure_semu: Record<string, number> };
  false_alarms: { frames: number; with_any: number; at_most_pct: number; allowed_pct: number };
}
interface Qualification { recipe: string; run: number; at: string; in_force: boolean; lapse: string | null; void_reason: string | null; trials: CameraTrials }
interface Camera {
  slot: number; takes_flat: boolean; qualifications: Qualification[];
  setup: { instrument: string; width_px: number; height_px: number; color: boolean; flat_at: string | null };
}
interface Prompt {
  id: number; kind: string; area_mm: Pair; x_mm: number; y_mm: number; target_shown: boolean;
  nd_filter_pct?: Record<string, number>; picture?: string;
  pattern: string; number: number; of: number; again: boolean; defect: Defect; defects: Defect[]; kinds: Record<string, (keyof Defect)[]>;
  fields: { name: string; unit: string }[]; patterns: string[];
  has_stage: boolean; reading: any; rails: any;
}
interface Progress {
  step: string; steps: string[]; done: number; total: number; left_s: number;
  wait_left_s: number | null; prompt: Prompt | null;
  waiting_for: { instrument: string; slot: number } | null;
}
interface Step { name: string; verdict: Verdict; duration_ms: number; evidence: Record<string, any> }
interface Edge { signal: string; high: boolean; at_ms: number }
interface Interval {
  name: string; symbol: string | null; end_ms: number; least_ms: number; most_ms: number;
  min_ms: number | null; max_ms: number | null; met: boolean;
}
interface Run {
  id: number; station: string; slot: number; label: string; recipe: string | null; profile: string;
  purpose: string; simulated: boolean; lot: string | null; operator: string | null; software: string;
  started_at: string; duration_ms: number | null; production_date: string | null; warmup_method: string | null;
  verdict: Verdict | null; cause: string | null; reason: string | null; class: string | null;
  candidates: string[] | null; progress: Progress | null; steps: Step[]; measurements: Measurement[];
  defects: Defect[]; departures: { kind: string; message: string }[]; power_edges: Edge[];
  power_intervals: Interval[]; edids: { bytes: string }[]; instruments: Instrument[]; attempts: Run[];
  warnings: { kind: string; message: string }[]; lot_id: number | null; work_order: string | null;
  flags: { at: string; check_run: number; measurements: string; instruments: string | null }[];
  affected: { run_count: number; runs: { id: number; label: string }[]; lots: { id: number; name: string }[] } | null;
  purchase_order: string | null; voided_at: string | null; voided_by: string | null; void_reason: string | null;
  not_checked: Unchecked[]; not_checked_count: number; partial: boolean; video_mode: VideoMode | null; ambient_c: number | null;
  decision_rule: string | null;
  /** Only in `attempts`. */
  supplier?: string | null; failures?: string | null;
}
type ByClass<Name extends string, T> = Record<`${"major" | "minor"}_${Name}`, T>;
interface Lot extends ByClass<"aql" | "n" | "ac" | "re" | "count", number>, ByClass<"severity" | "decision", string | null> {
  id: number; at: string; station: string; simulated: boolean; name: string; supplier: string; model: string;
  purchase_order: string | null; quantity: number; profile: string; resubmits: number | null; level: string | null;
  sample_size: number; inspected: number; decision: string | null; decided_at: string | null;
  disposition: string | null; cancelled_at: string | null;
  passed_partial: number; not_checked: Unchecked[]; judged_without_value: { name: string; panels: number; failed: number }[];
  undecided: number; allow_screening: boolean; passed_screened: number; recipe_version: number | null; datasheet: string | null;
  decision_rules: string | null;
  recipe_versions: { version: number; panels: number; changes: string[] }[];
  instruments: { name: string; identity: string | null; serial: string | null; calibration_due: string | null; overdue: boolean; panels: number }[];
  qualifications: { kind: string; panels: number | null; message: string }[];
  spread: { name: string; unit: string; min: number | null; max: number | null; panels: number; least: number; mean: number; most: number; failed: number }[];
  events: {
    at: string; kind: string; value: string | null; account: string | null; reason: string | null;
    label: string | null; run: number | null; other_lot: number | null; good_run: number | null;
  }[];
}
interface LotPanel {
  label: string; number: number | null; verdict: Verdict | null; class: string | null; run: number;
  attempts: number; voided: number; in_sample: boolean; unfinished: boolean; warnings: string | null; not_checked_count: number; partial: boolean;
  standing: string; origin: string; slot: number; cause: string | null; reason: string | null; failures: string | null;
  ruling: string | null; flagged: boolean; other_labels: string | null; warmup_method: string | null; good_run: number | null;
}
interface Instrument {
  name: string; profile: string; address: string; status: string; problem: string | null;
  identity: string | null; serial: string | null; measures: boolean; calibration_due: string | null;
  days_left: number | null; certificate: string | null;
}
interface Waveform { name: string; unit: string; start_ms: number; step_ms: number; samples: number[] }
interface Slot {
  slot: number; state: string; safe_to_unplug: boolean; refused: boolean; run: number | null; message: string | null;
  latest: Run | null;
}
interface Blocker { cause: string; slots: number[]; subject: string | null; run: number | null; message: string }
interface Station {
  station: string; simulated: boolean; demo: boolean; slots: Slot[]; doubt: string | null;
  alerts: number; held: number; pending: number; parked: number; backlog: number; is_new: boolean; blockers: Blocker[];
  today: { panels: number; passed: number; failed: number; passed_first: number; undecided: number };
}

/** What each tab of the Reports page is given. */
interface ReportView {
  /** All that the address says, and of that what the API's reports and its alerts take. */
  terms: Record<string, string>; filter: Record<string, string>; alertFilter: Record<string, string>;
  /** The open alerts and each model's yield, under that filter. */
  alerts: any[]; yields: any[];
  left: AbortSignal; reload: () => Promise<void>;
  /** The address of a tab, with these terms changed. */
  link: (tab: string, more?: Record<string, string>) => string;
  /** A list that sets one term. `group` is that of its values' words. */
  chooser: (key: string, group: string, values: string[], chosen: string) => HTMLElement;
}

/** Fills `main`. The signal is raised when the page is left. */
type Page = (main: HTMLElement, route: { id: string; rest?: string[]; query: URLSearchParams }, left: AbortSignal) => Promise<void>;
type Child = Node | string | number | null | undefined | false | Child[];

declare const Chart: any;

interface RecipeBody { recipe: any; plan: any }
interface Approval { source: string; hex: string[] }
interface SheetLine {
  name: string; unit: string; step: string | null; use: "judged" | "recorded" | "not_checked"; why: string | null; yes_or_no: boolean;
  min: number | null; typ: number | null; max: number | null; class: string | null; source: string | null; measure: Record<string, any>;
}
interface Sheet extends RecipeBody {
  version: number | null; version_in_force: number | null; lines: SheetLine[]; dropped_edids: Approval[]; shares_edid_with: string[];
}
interface Trial { id: number; round: number; operator: string; label: string; run: number | null }
interface Study {
  id: number; at: string; name: string; account: string | null; model: string; profile: string; slot: number; simulated: boolean;
  cancelled_at: string | null; trial_count: number; done: number; next: Trial | null; trials: Trial[];
}
