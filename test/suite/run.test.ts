import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { round } from "../../src/methods/round.js";
import { InputError } from "../../src/problem/errors.js";
import { createRandom } from "../../src/problem/random.js";
import { figuresOf, runExperiment, sparseProblem, summaryTables } from "../../src/suite/index.js";
import { filesOf } from "../../src/suite/store/files.js";
import { SMALL, scratch } from "./helpers.js";

const linesOf = async (experiment, file) => (await filesOf(await runExperiment(experiment))).get(file).split("\n");

const panel = { title: "P", x: { of: "n", label: "n" }, y: { of: "violation", label: "v" } };
const withPanel = (changes) => ({ figures: [{ name: "f", title: "F", panels: [{ ...panel, ...changes }] }] });

test("adding methods, settings, grid points and trials changes no other line", async () => {
  const larger = {
    ...SMALL,
    instances: [{ family: "sparse", delta: [2, 3], n: [6, 24, 12] }],
    methods: ["beck-fiala", { method: "lovett-meka", vary: { "walk.spread": [0.5] } }, ...SMALL.methods.toReversed()],
  };
  expect(await linesOf({ ...larger, trials: 4 }, "runs.csv")).toEqual(
    expect.arrayContaining(await linesOf(SMALL, "runs.csv")),
  );
  expect(await linesOf(larger, "summary.csv")).toEqual(expect.arrayContaining(await linesOf(SMALL, "summary.csv")));
});

test("a line of runs.csv holds all that is needed to repeat its trial by hand", async () => {
  const { runs } = await runExperiment(SMALL, { metrics: ["violation"], seed: "mine" });
  expect(runs).toHaveLength(12);
  expect(new Set(runs.map(({ seed }) => seed)).size).toBe(6);
  for (const { parameters, method, seed, value } of runs) {
    const problem = sparseProblem(parameters, createRandom(seed, "instance"));
    expect(round(problem, { method, seed: `${seed}/${method}` }).maxViolation).toBeCloseTo(value, 8);
  }
});

test("an experiment's own family, method and metric give the curves, bands and exponent that they must", async () => {
  const zeros = { name: "zeros", summary: "", unbiased: false, honours: [], round: ({ n }) => new Uint8Array(n) };
  const make = ({ n, y }) => ({ y: Array(n).fill(y), rows: [Array(n).fill(1)] });
  const results = await runExperiment({
    title: "Own",
    instances: [
      { family: { name: "flat", summary: "", parameters: { n: 1, y: 0.5 }, make }, n: [16, 4, 8], y: [0.25, 0.5] },
    ],
    methods: [zeros],
    metrics: ["violation", { name: "size", measure: (_, x: Uint8Array) => x.length }],
    trials: 2,
    ...withPanel({ fit: "n^2", given: { c: 3 }, curves: [{ label: "c", formula: "c * sqrt(n)" }] }),
  });
  const [quarter, half, curve] = (await figuresOf(results))[0].panels[0].series;
  expect(quarter).toMatchObject({
    label: "zeros, y = 0.25",
    unbiased: false,
    x: [4, 8, 16],
    y: [1, 2, 4],
    low: [1, 2, 4],
  });
  expect(half).toMatchObject({ y: [2, 4, 8], fit: { exponent: 0.5, low: 0.5, high: 0.5 } });
  expect([curve.x[0], curve.y[0], curve.x.at(-1), curve.y.at(-1)]).toEqual([4, 6, 16, 12]);
  expect((await summaryTables(results))[0].rows[1]).toEqual(["zeros, y = 0.5 †", 2, 4, 8, "0.50 (0.50 to 0.50)"]);
  expect(results.summary.filter(({ metric }) => metric === "size").map(({ mean }) => mean)).toEqual([
    16, 16, 4, 4, 8, 8,
  ]);
});

test("an experiment with no figures gets one for each metric, over what varies", async () => {
  const figures = await figuresOf(await runExperiment(SMALL));
  expect(figures.map(({ name, panels }) => [name, panels[0].x.label])).toEqual([
    ["violation", "n"],
    ["violation-by-b", "level"],
  ]);
});

test("a printed name goes in legends and tables, and the label in the files", async () => {
  const methods = [{ method: "independent", label: "coins", legend: "Raghavan–Thompson" }];
  const results = await runExperiment(SMALL, { methods });
  expect((await figuresOf(results))[0].panels[0].series[0].label).toBe("Raghavan–Thompson");
  expect((await summaryTables(results))[0].rows[0][0]).toBe("Raghavan–Thompson");
  expect(results.runs[0].method).toBe("coins");
});

test("a user's matrix and point are found from the experiment's own folder", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "a.mtx"), "%%MatrixMarket matrix coordinate real general\n1 2 2\n1 1 6\n1 2 10\n");
  writeFileSync(join(folder, "y.csv"), "0.5\n1\n");
  const instances = [{ family: "file", matrix: "a.mtx", point: ["y.csv", 1] }];
  writeFileSync(join(folder, "own.json"), JSON.stringify({ ...SMALL, instances }));
  const { summary } = await runExperiment(join(folder, "own.json"), {
    methods: ["independent"],
    metrics: ["violation"],
  });
  expect(summary.map(({ parameters, mean }) => [parameters.point, mean])).toEqual([
    ["y.csv", 3],
    [1, 0],
  ]);
});

test.each([
  [{ trials: 0 }, "trials is 0"],
  [{ trails: 3 }, 'unknown field "trails"'],
  [{ metrics: undefined }, "metrics is missing"],
  [{ metrics: ["violations"] }, 'metrics[0] is "violations"; expected one of violation,'],
  [{ methods: ["independant"] }, 'methods[0] is "independant"; expected one of'],
  [{ methods: ["independent", "independent"] }, "listed twice"],
  [{ methods: [{ method: "independent", lable: "x" }] }, 'methods[0] has the unknown field "lable"'],
  [{ methods: [{ method: "independent", label: "=1+1" }] }, 'methods[0].label is "=1+1"'],
  [{ methods: [{ method: "independent", options: { shedule: "paper" } }] }, "methods[0]: a field of the options"],
  [{ methods: [{ method: "lovett-meka", vary: { "walk.spread": [1, -1] } }] }, "methods[0]: walk.spread is -1"],
  [{ methods: [{ method: "independent", only: { family: "dense" } }] }, "leaves no"],
  [{ instances: [{ family: "thin" }] }, 'instances[0].family is "thin"; expected one of'],
  [{ instances: [{ family: "dense", delta: 3 }] }, 'a field of instances[0] is "delta"; expected one of n, m, y'],
  [{ instances: [{ family: "dense", n: ["8"] }] }, 'instances[0].n is "8"; expected a number'],
  [{ instances: [{ family: "dense", n: -1 }] }, "n is -1; expected a whole number"],
  [{ instances: [{ family: "dense" }, { family: "dense-partial" }] }, "expected one kind of trial"],
  [{ trials: 1e9 }, "over 1000000 trials"],
  [withPanel({ x: { of: "b", label: "" } }), 'figures[0].panels[0]: x.of is "b"'],
  [withPanel({ where: { family: "sprase" } }), "no measurement"],
  [withPanel({ fit: "log(k)" }), "Undefined symbol k"],
  [{ figures: [{ name: "../up", title: "", panels: [panel] }] }, 'figures[0].name is "../up"'],
])("the fault in %j is named", async (fault, message) => {
  const error = await runExperiment({ ...SMALL, ...fault }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
