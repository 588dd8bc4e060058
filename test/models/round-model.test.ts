import { describe, expect, it } from "vitest";
import { roundModel } from "../../src/applications/round-model.js";
import { readModel } from "../../src/formats/models/model.js";
import { loadHighs } from "../../src/lp/highs.js";
import { METHODS } from "../../src/methods/table.js";
import { InfeasibleError } from "../../src/problem/errors.js";
import { example, file } from "../formats/files.js";

const lp = (text) => readModel(file(text, "m.lp"));

async function optimum({ name, content }, relaxed) {
  const solver = (await loadHighs()).createModel({ format: name.split(".")[1], data: content });
  solver.options.set({ output_flag: false });
  if (relaxed) solver.clearIntegrality();
  solver.run();
  const value = solver.getObjectiveValue();
  solver.dispose();
  return value;
}

describe.each(["plan.mps", "cover.lp"])("rounding %s", (name) => {
  const model = readModel(example(name));
  const sign = model.maximise ? -1 : 1;
  const gaps = (x) =>
    model.rows.map(({ indices, coefficients, min, max }) => {
      const value = Array.from(indices).reduce((sum, i, k) => sum + coefficients[k] * x[i], 0);
      return Math.max(0, min - value, value - max);
    });

  it.each(METHODS.filter((method) => method.unbiased).map((method) => method.name))(
    "with %s never worsens the objective",
    async (method) => {
      const bound = await optimum(example(name), true);
      for (let seed = 0; seed < 3; seed++) {
        const { x, point, objective, lpBound, feasible, violations } = await roundModel(model, { method, seed });
        expect(lpBound).toBeCloseTo(bound, 6);
        expect(sign * objective).toBeLessThanOrEqual(sign * bound + 1e-6);
        const allowed = (i) => (model.integer[i] ? [Math.floor(point[i]), Math.ceil(point[i])] : [point[i]]);
        expect(x.every((value, i) => allowed(i).includes(value))).toBe(true);
        expect(gaps(x).every((gap, j) => Math.abs(gap - violations[j]) < 1e-6)).toBe(true);
        expect(feasible).toBe(Math.max(...gaps(x)) < 1e-6);
      }
    },
  );

  it("with feasibility first keeps every row, and comes within 5% of the optimum", async () => {
    const { x, objective, feasible } = await roundModel(model, { polish: "feasible", effort: 0.2 });
    expect([feasible, Math.max(...gaps(x)) < 1e-6]).toEqual([true, true]);
    expect(Math.abs(objective / (await optimum(example(name), false)) - 1)).toBeLessThan(0.05);
  });
});

describe("roundModel", () => {
  it("refuses a method whose every answer would worsen the objective", async () => {
    const up = { name: "up", summary: "", unbiased: false, honours: [], round: ({ n }) => new Uint8Array(n).fill(1) };
    const rounding = roundModel(lp("min\n a\nbinary\n a\nend"), { point: [0.5], method: up });
    await expect(rounding).rejects.toThrow(/up made the objective worse in 200 draws; use bansal-nagarajan/);
  });

  it("rounds a given point, below zero too, and counts the objective's constant", async () => {
    const model = lp("max\n 10 - a + c\nst\n a + c <= 9\nbounds\n -5 <= a <= 5\n c <= 1\ngeneral\n a\nend");
    const { x, objective, pointObjective, lpBound } = await roundModel(model, { point: [-2.5, 0.25] });
    expect([[...x], objective, pointObjective, lpBound]).toEqual([[-3, 0.25], 13.25, 12.75, 16]);
    await expect(roundModel(model, { point: [6, 0] })).rejects.toThrow(/the point at "a" is 6; expected .* -5 to 5/);
  });

  it("keeps an integer inside a fractional bound", async () => {
    expect([...(await roundModel(lp("max\n a\nbounds\n a <= 2.5\ngeneral\n a\nend"))).x]).toEqual([2]);
  });

  it("does not call an answer feasible because the row is large or small", async () => {
    for (const row of ["2 a <= 2000000001", "2e-8 a <= 1e-8"]) {
      const model = lp(`max\n a\nst\n ${row}\ngeneral\n a\nend`);
      const point = [model.rows[0].max / model.rows[0].coefficients[0]];
      expect((await roundModel(model, { point })).feasible).toBe(false);
    }
  });

  it("tells an infeasible relaxation from an unbounded one", async () => {
    await expect(roundModel(lp("min\n a\nst\n a >= 2\nbinary\n a\nend"))).rejects.toThrow(InfeasibleError);
    const unbounded = lp("max\n a\nst\n a >= 2\ngeneral\n a\nend");
    await expect(roundModel(unbounded)).rejects.toThrow(/unbounded.*--point/);
    expect(await roundModel(unbounded, { point: [2.5] })).toMatchObject({ objective: 3, lpBound: Infinity });
  });
});
