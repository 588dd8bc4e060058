// Paired differences. The methods of a run share their instances, so the instances' own spread cancels.
import { mean } from "simple-statistics";
import { checkArray, checkChoice, checkFields } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Cell, Results, Run } from "../store/results.js";
import { cellKey, cellsOf, describeMethod, describePoint, groupBy } from "./cells.js";
import { meanInterval, significant } from "./statistics.js";
import { timesAsRuns } from "./summary.js";

/** As in runs.csv. It drops the noise that subtraction leaves in the last bits. */
const DIGITS = 10;

export interface CompareOptions {
  /** The baseline's label. One setting of a method that varies an option is "LABEL with OPTION=SETTING". */
  readonly against: string;
  /** The labels to compare with it. All the others by default. */
  readonly methods?: readonly string[];
  /** All the run's metrics by default. "seconds" may be among them. */
  readonly metrics?: readonly string[];
}

/** A method against the baseline, at one point, on one metric and level. */
export interface Comparison extends Cell {
  readonly metric: string;
  readonly level?: number;
  /** The instances on which both gave a value. */
  readonly pairs: number;
  /** The instances that are left out, since one of the two failed on them or gave no value. */
  readonly missing: number;
  /** The mean of (the method's value − the baseline's), given a pair. */
  readonly difference?: number;
  /** Student's 95% interval for it, given two pairs. */
  readonly low?: number;
  readonly high?: number;
  /** The pairs in which the method's value is smaller, the same, and larger. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
}

/** Each other method against the baseline, at each point where both run. */
export function compare(results: Results, options: CompareOptions): Comparison[] {
  const comparisons = differencesOf(results, options);
  if (comparisons.length > 0) return comparisons;
  const { against } = options;
  const setting = cellsOf(results.manifest.configuration).find(({ cell }) => cell.method === against && cell.option);
  const advice = setting ? `; name one of its settings, such as "${describeMethod(setting.cell)}"` : "";
  throw new InputError(`no other method runs beside ${against}, so there is nothing to compare${advice}`);
}

/** As `compare`, but there may be none. */
export function differencesOf(results: Results, options: CompareOptions): Comparison[] {
  const { against, methods, metrics } = checked(results, options);
  const { configuration } = results.manifest;
  const runs = metrics.includes("seconds") ? [...results.runs, ...timesAsRuns(results.timings)] : results.runs;
  const byCell = new Map(groupBy(runs, cellKey).map((group) => [cellKey(group[0]), group]));
  const cells = cellsOf(configuration).map(({ cell }) => cell);
  return groupBy(cells, describePoint).flatMap((atPoint) =>
    atPoint.flatMap((cell) => {
      const baseline = methods.includes(cell.method) && baselineOf(cell, atPoint, against);
      if (!baseline) return [];
      const both = [cell, baseline].map((each) => byCell.get(cellKey(each)) ?? []);
      return metrics.flatMap((metric) => {
        const [ours, theirs] = both.map((lines) => lines.filter((line) => line.metric === metric));
        // A metric that does not apply to two methods that both ran has nothing missing.
        if (ours.length + theirs.length === 0 && both.every(({ length }) => length > 0)) return [];
        const levels = [...new Set([...ours, ...theirs].map(({ level }) => level))].sort((a = 0, b = 0) => a - b);
        return (levels.length > 0 ? levels : [undefined]).map((level) => ({
          ...cell,
          metric,
          ...(level !== undefined && { level }),
          ...describe(differencesAt(level, ours, theirs), configuration.trials),
        }));
      });
    }),
  );
}

/** Among the cells at one point. A baseline that varies an option is met at the same setting, or at its only one. */
export function baselineOf<Line extends Cell>(cell: Cell, atPoint: readonly Line[], against: string): Line | undefined {
  if (describeMethod(cell) === against) return undefined;
  const settings = atPoint.filter(({ method }) => method === against && method !== cell.method);
  return (
    atPoint.find((other) => describeMethod(other) === against) ??
    settings.find(({ option, setting }) => option === cell.option && setting === cell.setting) ??
    (settings.length === 1 ? settings[0] : undefined)
  );
}

/** All that `against` may be in this run. */
export function baselinesOf({ manifest }: Results): string[] {
  const cells = cellsOf(manifest.configuration).map(({ cell }) => cell);
  return [...new Set([...cells.map(({ method }) => method), ...cells.map(describeMethod)])];
}

function checked(results: Results, options: CompareOptions): Required<CompareOptions> {
  if (!results?.manifest) {
    throw unexpected("the results", results, "those of runExperiment or readResults; is an await missing?");
  }
  checkFields(options, "the options", ["against", "methods", "metrics"]);
  const { configuration } = results.manifest;
  const labels = [...new Set(configuration.methods.map(({ label }) => label))];
  const { against, methods = labels, metrics = configuration.metrics } = options;
  checkChoice(against, "the baseline", baselinesOf(results));
  checkArray(methods, "methods");
  checkArray(metrics, "metrics");
  for (const label of methods) checkChoice(label, "the method", labels);
  for (const metric of metrics) checkChoice(metric, "the metric", [...configuration.metrics, "seconds"]);
  return { against, methods, metrics: [...new Set(metrics)] };
}

function differencesAt(level: number | undefined, ours: readonly Run[], theirs: readonly Run[]): number[] {
  const baseline = new Map(theirs.filter((run) => run.level === level).map(({ trial, value }) => [trial, value]));
  return ours.flatMap((run) => {
    const value = run.level === level ? baseline.get(run.trial) : undefined;
    return value === undefined ? [] : [run.value - value];
  });
}

function describe(differences: number[], trials: number): Omit<Comparison, keyof Cell | "metric" | "level"> {
  const pairs = differences.length;
  const interval = pairs > 1 && meanInterval(differences);
  const count = (sign: number): number => differences.filter((difference) => Math.sign(difference) === sign).length;
  return {
    pairs,
    missing: trials - pairs,
    ...(pairs > 0 && { difference: significant(mean(differences), DIGITS) }),
    ...(interval && { low: significant(interval.low, DIGITS), high: significant(interval.high, DIGITS) }),
    wins: count(-1),
    ties: count(0),
    losses: count(1),
  };
}
