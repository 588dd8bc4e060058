import { describe, expect, test } from "vitest";
import { InfeasibleError, laminarPolytope, partialRound, round } from "../../src/index.js";
import { denseOf, dot, errorsOf, largestBias, ones, scaledProblem, sum, times } from "../methods/problems.js";

const SLACK = 1e-9;

/** Checks every step of a trace against the polytope Q, from the problem's own rows. */
function checkSteps(problem, steps, fullSteps = true) {
  expect(steps.length).toBeGreaterThan(0);
  const faults = [];
  let last = { x: problem.y, phase: -1 };
  for (const step of steps) {
    const fault = (what) => faults.push(`step ${step.step}: ${what}`);
    for (const [i, value] of step.x.entries()) {
      if (!(value >= step.lowerCaps[i] && value <= step.upperCaps[i] && value >= 0 && value <= 1)) fault(`cap ${i}`);
      if (last.x[i] % 1 === 0 && value !== last.x[i]) fault(`whole variable ${i} moved`);
    }
    for (const [j, error] of errorsOf(problem, step.x).entries()) {
      if (error < step.lowerWalls[j] - SLACK || error > step.upperWalls[j] + SLACK) fault(`wall ${j}`);
      if (Math.abs(error - step.errors[j]) > SLACK) fault(`reported error ${j}`);
    }
    for (const members of step.classes) {
      if (Math.abs(sum(Array.from(members, (i) => step.x[i] - last.x[i]))) > SLACK) fault("class sum");
    }
    // A row that reached its wall together with an equal one stops a step of length zero, and costs nothing.
    const moved = step.x.some((value, i) => Math.abs(value - last.x[i]) > SLACK);
    if (fullSteps && moved && step.phase === last.phase && step.dimension >= last.dimension)
      fault("no dimension spent");
    last = step;
  }
  expect(faults).toEqual([]);
}

function traced(rounder, problem, options) {
  const steps = [];
  return { ...rounder(problem, { ...options, trace: (step) => steps.push(step) }), steps };
}

describe("every step stays in Q", () => {
  test.each([
    [{}],
    [{ schedule: "paper" }],
    [{ walk: { heldShare: 0 } }],
    [{ walk: { scaling: false, classSums: false } }],
    [{ method: "lovett-meka" }],
    [{ method: "lovett-meka", schedule: "paper" }],
    [{ method: "rescaled-lovett-meka" }],
  ])("with %j", (options) => {
    for (const seed of times(3)) {
      const problem = scaledProblem(70, 40 * (seed + 1), seed);
      const { steps, x } = traced(round, problem, { seed, ...options });
      checkSteps(problem, steps);
      expect([...steps.at(-1).x]).toEqual([...x]);
      expect(x).toEqual(round(problem, { seed, ...options }).x);
    }
  });

  test("with small steps, which are no longer than the cap", () => {
    const problem = scaledProblem(16, 16, 1);
    const { steps } = traced(round, problem, { walk: { maxStep: 0.5 } });
    checkSteps(problem, steps, false);
    const lengths = steps.slice(1).map(({ x }, k) => Math.hypot(...x.map((value, i) => value - steps[k].x[i])));
    expect(Math.max(...lengths)).toBeLessThanOrEqual(0.25 + SLACK);
    expect(steps.some(({ stop }) => stop === "step-cap")).toBe(true);
  });

  test("in the pivoting flight, which leaves no more fractional variables than rows", () => {
    const problem = scaledProblem(300, 4, 1);
    const { steps } = traced(round, problem, {});
    checkSteps(problem, steps, false);
    const flown = steps.findLast(({ phase }) => phase === 0);
    expect(flown.fractional).toBeLessThanOrEqual(4);
    expect(Math.max(...errorsOf(problem, flown.x).map(Math.abs))).toBeLessThan(SLACK);
  });

  test("inside a laminar polytope", () => {
    const problem = scaledProblem(48, 30, 2);
    const sets = [48, 24, 12, 6].map((size) => {
      const total = sum(problem.y.slice(0, size));
      return { indices: times(size), min: Math.floor(total), max: Math.ceil(total) };
    });
    const { steps } = traced(round, { ...problem, matroid: laminarPolytope(48, sets) }, {});
    checkSteps(problem, steps);
    for (const { indices, min, max } of sets) {
      const totals = steps.map(({ x }) => sum(x.slice(0, indices.length)));
      expect(Math.min(...totals)).toBeGreaterThan(min - SLACK);
      expect(Math.max(...totals)).toBeLessThan(max + SLACK);
    }
  });
});

describe("partialRound", () => {
  test("uses the paper's classes and caps, and keeps them at every step", () => {
    const problem = scaledProblem(120, 60, 3);
    problem.y.splice(0, 4, 0.5, 0.25, 1 / 1000, 1 - 1 / 1000);
    const { steps } = traced(partialRound, problem, { lambda: 2 });
    checkSteps(problem, steps);
    const [{ classes, lowerCaps, upperCaps }] = steps;
    const classOf = (value) => `${value <= 0.5} ${Math.floor(-Math.log2(Math.min(value, 1 - value)))}`;
    expect(classes.length).toBe(new Set(problem.y.map(classOf)).size);
    for (const members of classes) expect(new Set(Array.from(members, (i) => classOf(problem.y[i]))).size).toBe(1);
    expect([upperCaps[0], upperCaps[2], lowerCaps[3]]).toEqual([1, 40 / 512, 1 - 40 / 512]);
  });

  test("meets inequality (3) as stated, and makes half of the variables whole", () => {
    for (const seed of times(20)) {
      const { y, rows } = scaledProblem(100, 100, seed);
      const problem = {
        y,
        rows: rows.map(({ indices }, j) => ({ indices, coefficients: indices.map((i) => ((i + j) % 7) - 3) })),
      };
      const lambda = times(100, (j) => [0, 0.5, 3, 3, 3, 3, 3, 3, 3, Infinity][j % 10]);
      const moved = partialRound(problem, { lambda, seed }).y;
      for (const [j, error] of errorsOf(problem, moved).entries()) {
        const squares = denseOf(problem.rows[j], 100).map((value) => value * value);
        const width = Math.sqrt(
          dot(
            squares,
            y.map((value) => Math.min(value, 1 - value) ** 2),
          ),
        );
        expect(Math.abs(error)).toBeLessThanOrEqual(lambda[j] * width + Math.sqrt(sum(squares)) / 100 ** 2);
      }
      expect(moved.filter((value) => value % 1 === 0).length).toBeGreaterThan(40);
    }
  });

  test("keeps the mean", () => {
    const problem = { y: times(12, (i) => 0.05 + i / 13), rows: scaledProblem(12, 5, 1).rows };
    expect(largestBias(problem.y, 2000, (seed) => partialRound(problem, { lambda: 5, seed }).y)).toBeLessThan(4);
  });

  test("says so when λ leaves no room", () => {
    const problem = {
      y: [0.5, 0.3],
      rows: [
        [1, 0],
        [1, 1],
      ],
    };
    expect(() => partialRound(problem, { lambda: [0, 0.01] })).toThrow(InfeasibleError);
    expect(() => partialRound(problem, { lambda: 0 })).toThrow("lambda leaves no room to make progress");
  });

  test("makes progress where the class sums alone would pin every variable", () => {
    expect(partialRound({ y: [0.3, 0.001], rows: [] }, { lambda: [] }).y.every((value) => value % 1 === 0)).toBe(true);
  });

  test("checks λ", () => {
    const problem = { y: [0.5, 0.5], rows: [ones(2)] };
    expect(() => partialRound(problem, { lambda: [1, 1] })).toThrow("lambda has 2 entries; expected 1");
    expect(() => partialRound(problem, { lambda: [-1] })).toThrow("lambda[0] is -1");
    expect(() => partialRound(problem, {})).toThrow("lambda is undefined");
  });
});
