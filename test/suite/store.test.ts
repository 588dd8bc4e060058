import { existsSync, readdirSync, rmSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadExperiment } from "../../src/suite/define/load.js";
import { planExperiment } from "../../src/suite/run/plan.js";
import { trialsOfShare } from "../../src/suite/run/slurm.js";
import { trialRunner } from "../../src/suite/run/trial.js";
import { trialKeys } from "../../src/suite/store/keys.js";
import { readResults } from "../../src/suite/store/read.js";
import { withStore } from "../../src/suite/store/store.js";
import { read, SMALL, scratch, stable } from "./helpers.js";

const planOf = (changes = {}, options = {}) =>
  planExperiment({ name: "small", experiment: { ...SMALL, ...changes } }, options);

/** Runs up to `most` of the missing trials, last first, and publishes if that was all. Gives the number that it ran. */
async function run(folder, changes = {}, { force = false, most = Infinity, ...options } = {}) {
  return withStore(await planOf(changes, options), folder, { force }, async (store) => {
    const runTrial = trialRunner(store.plan);
    const indices = store.missing().reverse().slice(0, most);
    for (const index of indices) store.keep(index, await runTrial(index));
    if (store.missing().length === 0) await store.publish();
    return indices.length;
  });
}

const journals = (folder) => readdirSync(join(folder, ".trials")).filter((name) => name.endsWith(".jsonl"));

test("a run goes on after a torn last line, wherever the tear is, and ends with the same files", async () => {
  const whole = scratch();
  await run(whole);
  for (const torn of [2, 30, 60]) {
    const folder = scratch();
    await run(folder, {}, { most: 5 });
    const journal = join(folder, ".trials", journals(folder)[0]);
    truncateSync(journal, read(journal).length - torn);
    expect(await run(folder)).toBe(8);
    expect(stable(folder)).toEqual(stable(whole));
    expect(await run(folder)).toBe(0);
  }
});

test("results with no kept trials, as in a clone, are computed again and come out the same", async () => {
  const folder = scratch();
  await run(folder);
  const before = stable(folder);
  rmSync(join(folder, ".trials"), { recursive: true });
  truncateSync(join(folder, "runs.csv"), before[0].length - 4);
  expect(await run(folder)).toBe(12);
  expect(stable(folder)).toEqual(before);
});

test("the files read back as the results that were written", async () => {
  const folder = scratch();
  const methods = [
    { method: "bansal-nagarajan", label: 'a, "b"', vary: { "walk.scaling": [false], "walk.spread": [1] } },
  ];
  await run(folder, { methods });
  const written = await withStore(await planOf({ methods }), folder, {}, (store) => store.publish());
  expect(readResults(folder)).toEqual(written);
});

test("a larger experiment needs no flag, and runs only its new trials", async () => {
  const folder = scratch();
  await run(folder);
  expect(await run(folder, { methods: ["beck-fiala", ...SMALL.methods] })).toBe(6);
});

test.each([
  [{}, { seed: 2 }, 'the seed "1", not "2"'],
  [{}, { full: true }, "a quick run"],
  [{ trials: 2 }, {}, "3 trials at each point"],
  [{ metrics: ["violation"] }, {}, "the metric violation-by-b"],
  [{ methods: ["independent"] }, {}, "which has bansal-nagarajan on sparse n=12"],
  [{ instances: [{ family: "sparse", n: 12, delta: 3 }] }, {}, "on sparse n=24"],
  [{ methods: [{ method: "bansal-nagarajan", options: { schedule: "paper" } }, "independent"] }, {}, "other options"],
])("%j %j replaces neither finished nor unfinished results unless forced", async (changes, options, message) => {
  const [fresh, folder] = [scratch(), scratch()];
  await run(fresh, changes, options);
  await run(folder, {}, { most: 1 });
  await expect(run(folder, changes, options)).rejects.toThrow(message);
  await run(folder);
  const before = stable(folder);
  await expect(run(folder, changes, options)).rejects.toThrow(message);
  expect(stable(folder)).toEqual(before);
  await run(folder, changes, { ...options, force: true });
  expect(stable(folder)).toEqual(stable(fresh));
});

test("stored answers that the algorithms no longer give are replaced only when forced, and no work is lost", async () => {
  const folder = scratch();
  await run(folder);
  const [runs] = stable(folder);
  const older = runs.replace(/[^,]*\n$/, "99\n");
  writeFileSync(join(folder, "runs.csv"), older);
  rmSync(join(folder, ".trials"), { recursive: true });
  await expect(run(folder)).rejects.toThrow(/another version of the algorithms.* was 99 and is now/);
  expect(read(folder, "runs.csv")).toBe(older);
  expect(await run(folder, {}, { force: true })).toBe(0);
  expect(read(folder, "runs.csv")).toBe(runs);
});

test("files of a later format, or not ours at all, are left alone", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "runs.csv"), "mine\n");
  await expect(run(folder)).rejects.toThrow("a runs.csv with no manifest.json");
  writeFileSync(join(folder, "manifest.json"), '{ "format": 2 }');
  await expect(run(folder)).rejects.toThrow("format is 2; expected 1");
});

test("a change to an experiment's own code or data gives new keys to just the trials that use it", async () => {
  const folder = scratch();
  const keys = async () => trialKeys(await planExperiment(await loadExperiment(join(folder, "own.ts"))));
  const changed = async (file, text) => {
    const before = await keys();
    writeFileSync(join(folder, file), text);
    return (await keys()).map((key, k) => key !== before[k]);
  };
  writeFileSync(join(folder, "a.csv"), "1,2\n");
  writeFileSync(join(folder, "side.ts"), "export const side = 0;");
  writeFileSync(
    join(folder, "own.ts"),
    `import { side } from "./side.js";
    const same = { name: "same", unbiased: false, honours: [], round: ({ n }) => new Uint8Array(n).fill(side) };
    const instances = [{ family: "dense", n: 4 }, { family: "file", matrix: "a.csv" }];
    export default { title: "", instances, methods: ["independent", same], metrics: ["rms"], trials: 1 };`,
  );
  expect(await changed("side.ts", "export const side = 1;")).toEqual([false, true, false, true]);
  expect(await changed("a.csv", "1,3\n")).toEqual([false, false, true, true]);
});

test("a lock from another machine holds while it is touched, and shares of one array do not shut each other out", async () => {
  const folder = scratch();
  await run(folder, {}, { most: 0 });
  const lock = join(folder, ".trials", "lock-1-3-77-5-node-9");
  writeFileSync(lock, "");
  const enter = async (share?) => withStore(await planOf(), folder, { share, patienceMs: 0 }, async () => "in");
  expect(await enter({ index: 0, count: 3 })).toBe("in");
  for (const share of [undefined, { index: 1, count: 3 }, { index: 0, count: 4 }]) {
    await expect(enter(share)).rejects.toThrow("process 77 on node-9");
  }
  utimesSync(lock, 0, 0);
  expect(await enter()).toBe("in");
  expect(existsSync(lock)).toBe(false);
});

test("shares hold each trial once, and each method's trials evenly", async () => {
  const plan = await planOf({ trials: 4 });
  const shares = [0, 1].map((index) => trialsOfShare(plan, { index, count: 2 }));
  expect(shares.flat().sort((a, b) => a - b)).toEqual([...plan.trials.keys()]);
  for (const share of shares) expect(share.filter((k) => plan.trials[k].id.method === "independent")).toHaveLength(4);
});
