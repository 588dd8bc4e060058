// From the trials' outcomes to an experiment's results.
import { max, mean, min } from "simple-statistics";
import type { Plan } from "../run/plan.js";
import type { Outcome } from "../run/trial.js";
import type { Failure, Results, Run, Summary, Timing } from "../store/results.js";
import { describeCell, groupBy } from "./cells.js";
import { meanInterval, significant } from "./statistics.js";

const SUMMARY_DIGITS = 6;

/** `outcomes` has one entry for each of the plan's trials, so the order in which they finished leaves no trace. */
export function resultsOf(plan: Plan, outcomes: readonly Outcome[]): Results {
  const runs: Run[] = [];
  const timings: Timing[] = [];
  const failures = failuresOf(plan, outcomes);
  for (const [index, { id }] of plan.trials.entries()) {
    const outcome = outcomes[index];
    if ("error" in outcome) continue;
    for (const observation of outcome.observations) runs.push({ ...id, ...observation });
    timings.push({ ...id, seconds: outcome.seconds });
  }
  return { manifest: { ...plan.manifest, failures }, runs, summary: summarise(runs), timings };
}

export function failuresOf({ trials }: Plan, outcomes: readonly (Outcome | undefined)[]): Failure[] {
  return outcomes.flatMap((outcome, k) => (outcome && "error" in outcome ? [{ ...trials[k].id, ...outcome }] : []));
}

/** The times, as the lines of a metric called "seconds". */
export function timesAsRuns(timings: readonly Timing[]): Run[] {
  return timings.map(({ seconds, ...id }) => ({ ...id, metric: "seconds", value: seconds }));
}

export function summarise(runs: readonly Run[]): Summary[] {
  const short = (value: number): number => significant(value, SUMMARY_DIGITS);
  return groupBy(runs, (run) => `${describeCell(run)}\n${run.metric}\n${run.level}`).map((group) => {
    const { trial, seed, value, ...cell } = group[0];
    const values = group.map((run) => run.value);
    const interval = values.length > 1 && meanInterval(values);
    return {
      ...cell,
      trials: values.length,
      mean: short(mean(values)),
      ...(interval && { low: short(interval.low), high: short(interval.high) }),
      min: short(min(values)),
      max: short(max(values)),
    };
  });
}
