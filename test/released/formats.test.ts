// Files as released versions stored them. They must open in every later version, so never regenerate these.
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readDemands, readProblem, readRequirements } from "../../src/index.js";
import { figuresOf, readResults, runExperiment } from "../../src/suite/index.js";

const stored = (name) => fileURLToPath(new URL(`format-1/${name}`, import.meta.url));

test("results of format 1 open whole, and can be drawn", async () => {
  const results = readResults(stored("tiny"));
  expect(results.runs.map(({ value }) => value)).toEqual([1.5, 0.5, 2, 0.5, 2, 1, 1.5, 1]);
  expect(results.summary.map(({ mean }) => mean)).toEqual([1.75, 0.5, 1.75, 1]);
  expect(results.timings).toHaveLength(8);
  expect(await figuresOf(results)).toHaveLength(1);
});

test("an experiment file of version 1 runs on the same instances", async () => {
  const seedsOf = ({ runs }) => runs.map(({ seed }) => seed);
  expect(seedsOf(await runExperiment(stored("tiny.json")))).toEqual(seedsOf(readResults(stored("tiny"))));
});

test("a JSON problem and requirements of version 1 open whole", () => {
  const { problem, rowNames } = readProblem(stored("problem.json"));
  expect([problem.y.length, problem.matroid.rank, rowNames.at(-1)]).toEqual([54, 18, "memory on C"]);
  const requirements = readRequirements(stored("requirements.json"), readDemands(stored("demands.csv")));
  expect(requirements.map(({ min }) => min)).toEqual([6, 16, 10]);
});
