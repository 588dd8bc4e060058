import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadExact } from "../../src/check/exact.js";
import { checkModel, checkProblem, checkRoutes, checkSample, checkTree } from "../../src/check/index.js";
import { readGraph, readModel, readProblem } from "../../src/formats/index.js";
import { file } from "../formats/files.js";

/** What the failed findings say, or "" for a valid answer. */
function faults({ valid, findings }) {
  const found = findings.flatMap((finding) => finding.faults).join("; ");
  expect(valid).toBe(found === "");
  return found;
}

const problem = (json) => readProblem(file(JSON.stringify({ rows: [], ...json }), "p.json"));

it("the checks import nothing but types from the rest of the project", () => {
  const folder = new URL("../../src/check/", import.meta.url);
  const sources = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
  const outward = sources.flatMap((source) => source.match(/^(?:import|export) [^;]*from "\.\.\/.*/gm) ?? []);
  expect(outward.length).toBeGreaterThan(0);
  expect(outward.filter((line) => !line.startsWith("import type "))).toEqual([]);
});

it("a number is the fraction that it was written as", () => {
  const exact = loadExact();
  const written = [0.1, 1 / 3, -22 / 7, 0.333333, 1e-7, 2.5e21, 0.1 + 0.2].map((value) => exact(value).toFraction());
  const expected = "1/10 1/3 -22/7 333333/1000000 1/10000000 2500000000000000000000 7500000000000001/25000000000000000";
  expect(written.join(" ")).toBe(expected);
});

describe("checkProblem", () => {
  it("is exact where floating point is wrong in either direction", () => {
    const row = (coefficients, max) => problem({ y: [1, 1], rows: [{ indices: [0, 1], coefficients, max }] });
    expect(faults(checkProblem(row([0.1, 0.2], 0.3), [1, 1]))).toBe("");
    expect(faults(checkProblem(row([1e17, 1], 1e17), [1, 1]))).toBe("row rows[0] is out by 1");
  });

  it("measures a row against its value at y, and judges it only against a limit", () => {
    const thirds = problem({ y: ["1/3", "1/3"], rows: [[1, 1]] });
    expect(checkProblem(thirds, [1, 1]).measures[0].fraction).toBe("4/3");
    expect(faults(checkProblem(thirds, [1, 1], { maxViolation: 4 / 3 }))).toBe("");
    expect(faults(checkProblem(thirds, [1, 1], { maxViolation: 1.33 }))).toMatch(/out by 4\/3/);
  });

  it("refuses a fraction, a wrong length and a higher cost", () => {
    const costly = problem({ y: [0.5, 0.5], costs: [1, 3] });
    expect(faults(checkProblem(costly, [1, 0]))).toBe("");
    expect(faults(checkProblem(costly, [0, 1]))).toBe("it costs 1 more, which --feasible would allow");
    expect(faults(checkProblem(costly, [0.5, 0]))).toBe("entry 1 is 0.5");
    expect(faults(checkProblem(costly, [0]))).toMatch(/1 values for 2/);
  });

  // Each is the same matroid: one of the first two elements, and one of the last two.
  it.each([
    {
      kind: "partition",
      blocks: [
        [0, 1],
        [2, 3],
      ],
      capacities: [1, 1],
    },
    {
      kind: "laminar",
      sets: [
        { indices: [0, 1], max: 1 },
        { indices: [2, 3], max: 1 },
        { indices: [0, 1, 2, 3], max: 2 },
      ],
    },
    {
      kind: "graphic",
      vertexCount: 3,
      edges: [
        [0, 1],
        [1, 0],
        [1, 2],
        [1, 2],
      ],
    },
    {
      kind: "linear",
      vectors: [
        [0.1, 0.2],
        [0.3, 0.6],
        [1, 0],
        [2, 0],
      ],
    },
  ])("accepts just the bases of a $kind matroid", (matroid) => {
    const halves = problem({ y: [0.5, 0.5, 0.5, 0.5], matroid });
    for (let bits = 0; bits < 16; bits++) {
      const x = [0, 1, 2, 3].map((i) => (bits >> i) & 1);
      expect(checkProblem(halves, x).valid).toBe(x[0] + x[1] === 1 && x[2] + x[3] === 1);
    }
  });

  it("asks only for independence when y is inside the polytope", () => {
    const inside = problem({ y: [0.25, 0.25], matroid: { kind: "uniform", rank: 1 } });
    expect(faults(checkProblem(inside, [0, 0]))).toBe("");
    expect(faults(checkProblem(inside, [1, 1]))).toBe("its 2 elements have rank 1");
  });
});

it.each([
  [[3, 0.3333334], ""],
  [[3, 0.34], "mixed is out by 1/50"],
  [[2.5, 0], "k is 2.5; whole is out by 1/20000000"],
  [[6, 0], "k is out by 1"],
  [[2, 0], "whole is out by 1/10000000"],
])("checkModel finds in %j: %j", (x, expected) => {
  const text = "min\n k + c\nst\n whole: 1e-7 k >= 3e-7\n mixed: 3 c <= 1\nbounds\n k <= 5\ngeneral\n k\nend";
  const found = faults(checkModel(readModel(file(text, "m.lp")), x));
  expect(found.replace("5e-8", "1/20000000")).toBe(expected);
});

describe("checkSample", () => {
  const design = {
    probabilities: [0.5, 0.5, 1, 0.75, 0.75],
    strata: ["a", "a", "b", "b", "b"],
    balance: { size: [1, 3, 2, 3, 3], kind: ["u", "v", "u", "v", "v"] },
  };

  it.each([
    [[1, 0, 1, 1, 0], /^$/],
    [[1, 0, 1, 1, 1], /^$/],
    [[1, 1, 1, 1, 0], /^a has 2 units/],
    [[1, 0, 0, 1, 1], /^entry 3 is 0$/],
    [[1, 0, 1, 0, 0], /^the sample has 2 units, and its probabilities sum to 7\/2; b has 1/],
  ])("judges %j", (x, expected) => expect(faults(checkSample(design, x))).toMatch(expected));

  it("measures the Horvitz-Thompson totals", () => {
    const { measures } = checkSample(design, [1, 0, 1, 1, 0]);
    expect(measures.map(({ value }) => value)).toEqual([3, (8 - 12) / 12, (3 - 2) / 2, -5 / 9]);
    expect(faults(checkSample(design, [1, 0, 1, 1, 0], { maxViolation: 0.5 }))).toMatch(/^kind = v is out by/);
  });
});

it.each([
  [[0, 1, 3], { maxDegree: 3, budgets: [["cost", 0.6]] }, ""],
  [[0, 1, 3], { maxDegree: 2 }, "b is out by 1"],
  [[0, 1, 3], { maxDegree: 2, maxViolation: 1 }, ""],
  [[0, 1, 3], { budgets: [["cost", 0.5]], epsilon: 0.2 }, ""],
  [[0, 1, 3], { budgets: [["cost", 0.5]], epsilon: 0.19 }, "it is 3/5"],
  [[0, 1, 2], {}, "1 of them close one; it takes 1 more"],
  [[0, 0, 1, 3], {}, "1 of them close one"],
  [[0, 1, 9], {}, "there is no edge 10"],
])("checkTree finds in %j under %j: %j", (basis, limits, expected) => {
  const graph = readGraph(file("from,to,cost\na,b,0.1\nb,c,0.2\nc,a,1\nb,d,0.3\n"));
  expect(faults(checkTree(graph, basis, limits))).toBe(expected);
});

it.each([
  [[[0, 1]], {}, ""],
  [[[2]], { undirected: true }, ""],
  [[[2]], {}, "path 1 is at a, but link 3 goes from c to a"],
  [[[0]], {}, "path 1 ends at b, not c"],
  [[[0, 0, 2]], { undirected: true }, "path 1 comes back to a"],
  [[[0, 1]], { maxHops: 1 }, "path 1 has 2"],
  [[], {}, "pair 1 (a to c) has 0"],
  [[[0, 1]], { requirements: [{ pairs: [0], min: 2 }] }, "requirements[0] has 1 of 2"],
  [
    [
      [0, 1],
      [0, 1],
    ],
    { requirements: [{ pairs: [0], min: 2 }] },
    "link 2 (b to c) is out by 1/2",
  ],
])("checkRoutes finds in %j under %j: %j", (paths, changes, expected) => {
  const edges = [
    ["a", "b", 2],
    ["b", "c", 1.5],
    ["c", "a", 1],
  ].map(([from, to, capacity]) => ({ from, to, capacity }));
  const request = { edges, pairs: [{ source: "a", sink: "c" }], maxHops: 3, ...changes };
  expect(
    faults(
      checkRoutes(
        request,
        paths.map((links) => ({ pair: 0, edges: links })),
      ),
    ),
  ).toBe(expected);
});
