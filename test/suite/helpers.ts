import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { planExperiment } from "../../src/suite/run/plan.js";
import { resultsOf } from "../../src/suite/summarise/summary.js";
import { MAIN } from "../cli/dround.js";

export const SMALL = {
  title: "A small sweep",
  instances: [{ family: "sparse", n: [12, 24], delta: 3 }],
  methods: ["bansal-nagarajan", "independent"],
  metrics: ["violation", "violation-by-b"],
  trials: 3,
};

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "dround-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export const read = (...path) => readFileSync(join(...path), "utf8");

/** The files that must repeat byte for byte. */
export const stable = (...folder) => ["runs.csv", "summary.csv", "manifest.json"].map((name) => read(...folder, name));

/** Starts `dround`. `ended` gives its exit status and what it printed. */
export function start(cwd, args, env = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, env: { ...process.env, ...env } });
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      printed[stream] += text;
    });
  }
  onTestFinished(() => child.kill("SIGKILL"));
  return { child, ended: new Promise((resolve) => child.on("close", (status) => resolve({ status, ...printed }))) };
}

export const dround = (cwd, args, env = {}) => start(cwd, args, env).ended;

export async function until(holds) {
  for (let tries = 0; !holds(); tries++) {
    if (tries > 7500) throw new Error(`gave up waiting for ${holds}`);
    await sleep(20);
  }
}

/**
 * Writes gated.mjs, an experiment of 12 trials whose own method logs each trial that it finishes. While the folder
 * holds a file called `gate`, the method waits before each trial that `waits` picks by its first random number and n.
 */
export function gatedExperiment(folder, waits) {
  const path = (name) => JSON.stringify(join(folder, name));
  writeFileSync(join(folder, "finished"), "");
  writeFileSync(
    join(folder, "gated.mjs"),
    `import { appendFileSync, existsSync, writeFileSync } from "node:fs";
    const coins = { name: "coins", summary: "", unbiased: true, honours: [], round({ n, y }, random) {
      const x = Uint8Array.from(y, (chance) => (random() < chance ? 1 : 0));
      while (n > 2 && (${waits}) && existsSync(${path("gate")})) {
        writeFileSync(${path("waiting")}, "");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      }
      appendFileSync(${path("finished")}, n + "\\n");
      return x;
    } };
    export default { title: "Gated", instances: [{ family: "dense", n: [10, 20] }], methods: [coins], metrics: ["rms"], trials: 6 };`,
  );
  return { finished: () => read(folder, "finished").split("\n").length - 1 };
}

/** Results at one point, with these violations for each label. A null is a trial that failed. */
export async function resultsWith(values: Record<string, (number | null)[]>) {
  const methods = Object.keys(values).map((label) => ({ method: "independent", label }));
  const trials = Object.values(values)[0].length;
  const instances = [{ family: "dense", n: 4 }];
  const experiment = { title: "Given", instances, methods, metrics: ["violation"], trials };
  const plan = await planExperiment({ name: "given", experiment });
  const outcomes = plan.trials.map(({ id }) => {
    const value = values[id.method][id.trial];
    return value === null
      ? { error: "Error: gave up" }
      : { observations: [{ metric: "violation", value }], seconds: 1 };
  });
  return resultsOf(plan, outcomes);
}
