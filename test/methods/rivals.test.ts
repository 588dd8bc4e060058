// Each rival has the walls, or the rows, that its own bound speaks of.
import { expect, test } from "vitest";
import { createRandom, round } from "../../src/index.js";
import { gradedProblem } from "../../src/instances/whole-b.js";
import { denseOf, dot, scaledProblem, sum, times } from "./problems.js";

/** The first phase that opens any wall: its point at the start, and how far each row may move. */
function firstWalls(problem, options) {
  const steps = [];
  round(problem, { method: "lovett-meka", trace: (step) => steps.push(step), ...options });
  const k = steps.findIndex(({ upperWalls }) => upperWalls.some((wall) => wall > 1e-6));
  const x = options.schedule === "paper" && k > 0 ? steps[k - 1].x : problem.y;
  const norms = problem.rows.map((row) =>
    Math.sqrt(
      dot(
        denseOf(row, x.length),
        Array.from(x, (value: number) => (value % 1 > 0 ? 1 : 0)),
      ),
    ),
  );
  return {
    norms,
    widths: Array.from(steps[k].upperWalls as Float64Array),
    dimension: x.filter((value) => value % 1 > 0).length,
  };
}

const tall = gradedProblem({ n: 128, m: 300 }, createRandom(1));

test.each(["calibrated", "paper"])(
  "under the %s schedule, lovett-meka's walls have one width, or follow ‖a‖",
  (schedule) => {
    const even = firstWalls(tall, { schedule });
    expect(Math.max(...even.norms) / Math.min(...even.norms.filter(Boolean))).toBeGreaterThan(4);
    for (const width of even.widths) expect(width).toBeCloseTo(even.widths[0], 6);
    const { norms, widths } = firstWalls(tall, { schedule, walls: "norm" });
    for (const [j, width] of widths.entries()) expect(width).toBeCloseTo((norms[j] * widths[0]) / norms[0], 6);
  },
);

test("the published form's width is the least that meets Lovett and Meka's condition", () => {
  const { norms, widths, dimension } = firstWalls(tall, { schedule: "paper" });
  const weight = sum(norms.map((norm, j) => Math.exp(-((widths[j] / norm) ** 2) / 0.05)));
  expect(weight / dimension).toBeCloseTo(0.8, 3);
});

test("walls of one width spare the longest rows", () => {
  const longest = times(300).filter((j) => tall.rows[j].indices.length > 45);
  const harm = (walls) =>
    sum(
      times(3, (seed) => {
        const { violations } = round(tall, { method: "lovett-meka", walls, seed });
        return sum(longest.map((j) => violations[j] ** 2));
      }),
    );
  expect(harm("even")).toBeLessThan(0.7 * harm("norm"));
});

test("walls that are neither kind are refused", () => {
  expect(() => round(tall, { method: "lovett-meka", walls: "wide" as never })).toThrow(/walls is "wide".*even.*norm/);
});

test.each(["beck-fiala", "gram-schmidt", "local-lemma"])(
  "%s reports progress on its way, and gives the same answer",
  (method) => {
    const problem = scaledProblem(40, 40, 1);
    const shares = [];
    expect(round(problem, { method, onProgress: (share) => shares.push(share) }).x).toEqual(
      round(problem, { method }).x,
    );
    expect(shares.filter((share) => share > 0.1 && share < 0.9).length).toBeGreaterThan(5);
  },
);
