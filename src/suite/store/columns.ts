// The columns of the stored tables. Each has `family` and the parameters first, and then these.
const CELL = ["method", "option", "setting"];

export const RUN_COLUMNS: readonly string[] = [...CELL, "trial", "seed", "metric", "level", "value"];
export const SUMMARY_COLUMNS: readonly string[] = [
  ...CELL,
  "metric",
  "level",
  "trials",
  "mean",
  "low",
  "high",
  "min",
  "max",
];
export const TIMING_COLUMNS: readonly string[] = [...CELL, "trial", "seed", "seconds"];

/** The names that no parameter may have. */
export const COLUMN_NAMES: readonly string[] = [
  ...new Set(["family", ...RUN_COLUMNS, ...SUMMARY_COLUMNS, ...TIMING_COLUMNS]),
];
