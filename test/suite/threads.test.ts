// A thread loads the built code, so these tests take runExperiment from there too.
import { existsSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gatedExperiment, SMALL, scratch, until } from "./helpers.js";

const { runExperiment } = createRequire(import.meta.url)("../../dist/suite/index.js");

test("threads give the numbers that one thread does, for a file with code and replaced fields", async () => {
  const folder = scratch();
  gatedExperiment(folder, "false");
  const shares = [];
  const run = (options) => runExperiment(join(folder, "gated.mjs"), { trials: 2, seed: 5, ...options });
  const { runs } = await run({ jobs: 2, onProgress: (share) => shares.push(share) });
  expect(runs).toEqual((await run({})).runs);
  expect(shares).toEqual([0, 0.25, 0.5, 0.75, 1]);
});

test("a signal ends the threads in the middle of a trial that would never end", async () => {
  const folder = scratch();
  const { finished } = gatedExperiment(folder, "true");
  writeFileSync(join(folder, "gate"), "");
  const stop = new AbortController();
  const run = runExperiment(join(folder, "gated.mjs"), { jobs: 2, signal: stop.signal });
  await until(() => existsSync(join(folder, "waiting")));
  stop.abort(new Error("enough"));
  await expect(run).rejects.toThrow("enough");
  expect(finished()).toBe(0);
});

test("code that is in no file runs on this thread, and stops after the trial in hand", async () => {
  const stop = new AbortController();
  let measured = 0;
  const measure = () => {
    if (++measured === 3) stop.abort(new Error("enough"));
    return 0;
  };
  const run = runExperiment({ ...SMALL, metrics: [{ name: "own", measure }] }, { jobs: 2, signal: stop.signal });
  await expect(run).rejects.toThrow("enough");
  expect(measured).toBe(3);
});

test.each([{ jobs: 0 }, { signal: true }, { onProgress: 1 }])("%j is refused", async (options) => {
  await expect(runExperiment(SMALL, options)).rejects.toThrow(new RegExp(`^${Object.keys(options)} is`));
});
