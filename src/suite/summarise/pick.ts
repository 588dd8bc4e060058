// Finds one trial in stored results: by its name, or the worst.
import { checkChoice, checkFields } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Filter } from "../define/experiment.js";
import type { Results, Run, TrialId } from "../store/results.js";
import {
  columnsOf,
  describeMethod,
  describePoint,
  groupBy,
  matches,
  namesThatTellApart,
  parameterNames,
} from "./cells.js";
import { baselineOf, baselinesOf } from "./compare.js";
import { timesAsRuns } from "./summary.js";

export interface TrialChoice {
  /** A label, or "LABEL with OPTION=SETTING". */
  readonly method?: string;
  readonly at?: Filter;
  readonly trial?: number;
  /** Takes one that failed, or else the largest value. Without it, just one trial must match. */
  readonly worst?: boolean;
  readonly metric?: string;
  /** The worst is then the largest difference from this method. */
  readonly against?: string;
}

export function pickTrial(results: Results, choice: TrialChoice): TrialId {
  const { configuration, failures } = results.manifest;
  const { method, at = {}, trial, worst, metric = configuration.metrics[0], against } = choice;
  const names = ["family", ...parameterNames(configuration), "option", "setting"];
  checkFields(at, "the point", names);
  checkChoice(metric, "the metric", [...configuration.metrics, "seconds"]);
  if (method !== undefined) checkChoice(method, "the method", baselinesOf(results));
  if (against !== undefined) checkChoice(against, "the baseline", baselinesOf(results));
  if (trial !== undefined && trial >= configuration.trials) {
    throw unexpected("the trial", trial, `a number from 0 to ${configuration.trials - 1}`);
  }
  const isChosen = (id: TrialId): boolean =>
    (method === undefined || isOf(id, method)) && matches(id, at) && (trial ?? id.trial) === id.trial;
  const failed = failures.filter(isChosen);
  const all = [...failed, ...results.timings.filter(isChosen)];
  if (all.length === 0) throw new InputError("no stored trial matches; runs.csv lists the points of each method");
  if (!worst) {
    if (all.length === 1) return all[0];
    const apart = namesThatTellApart([all.map(columnsOf)], ["method", ...names, "trial"]);
    const flags = apart.map((name) => (name === "method" || name === "trial" ? `--${name}` : `--at ${name}=…`));
    throw new InputError(`${all.length} trials match; add --worst, or choose one with ${flags.join(", ")}`);
  }
  if (failed.length > 0) return failed[0];
  const lines =
    metric === "seconds" ? timesAsRuns(results.timings) : results.runs.filter((run) => run.metric === metric);
  const scored = against === undefined ? lines.filter(isChosen) : losses(lines.filter(isChosen), lines, against);
  if (scored.length === 0) {
    throw new InputError(`no trial that matches has a value of ${metric}${against ? ` beside one of ${against}` : ""}`);
  }
  return scored.reduce((a, b) => (b.value > a.value ? b : a));
}

function isOf(id: TrialId, name: string): boolean {
  return id.method === name || describeMethod(id) === name;
}

/** Each chosen line minus the baseline's on the same instance. */
function losses(chosen: readonly Run[], lines: readonly Run[], against: string): Run[] {
  const keyOf = (run: Run): string => `${describePoint(run)} ${run.trial} ${run.level}`;
  const instances = new Map(groupBy(lines, keyOf).map((group) => [keyOf(group[0]), group]));
  return chosen.flatMap((run) => {
    const baseline = baselineOf(run, instances.get(keyOf(run)) ?? [], against);
    return baseline ? [{ ...run, value: run.value - baseline.value }] : [];
  });
}
