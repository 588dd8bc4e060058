// A sweep on two worker threads against one, with the threads' start, the journal and the tables included.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { loadExperiment } from "../../suite/define/load.js";
import { type Plan, planExperiment } from "../../suite/run/plan.js";
import { runTrials } from "../../suite/run/pool.js";
import type { Results } from "../../suite/store/results.js";
import { withStore } from "../../suite/store/store.js";
import { atLeast, type Benchmark, brief, type Finding, noted, skipped, timed } from "../harness.js";

const NAME = "two workers against one, on sweep-delta";

/**
 * About a minute's work, as Figure 1 is. Each thread spends a few seconds compiling the methods, most of which one
 * worker leaves to the idle core, so a shorter run gains less from a second.
 */
const TRIALS = 96;

async function runAfresh(plan: Plan, jobs: number): Promise<Results> {
  const folder = mkdtempSync(join(tmpdir(), "dround-"));
  try {
    return await withStore(plan, folder, {}, async (store) => {
      await runTrials(plan, store.missing(), jobs, store.keep);
      return store.publish();
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function checkComplete({ manifest }: Results): void {
  if (manifest.failures.length > 0) throw new Error(`a trial failed: ${manifest.failures[0].error}`);
}

export const benchmark: Benchmark = {
  summary: "an experiment on two worker threads against one",
  async run(): Promise<Finding[]> {
    if (availableParallelism() < 2) return [skipped(NAME, "this machine has one core")];
    const source = await loadExperiment("sweep-delta");
    const plan = await planExperiment({ ...source, experiment: { ...source.experiment, trials: TRIALS, figures: [] } });
    const one = await timed(() => runAfresh(plan, 1), checkComplete);
    const two = await timed(() => runAfresh(plan, 2), checkComplete);
    if (!isDeepStrictEqual(one.answer.runs, two.answer.runs))
      throw new Error("two workers gave other results than one");
    return [
      noted(`${plan.trials.length} trials`, `${brief(one.seconds)} s on one worker, ${brief(two.seconds)} s on two`),
      atLeast(NAME, one.seconds / two.seconds, 1.7),
    ];
  },
};
