// A model's bound and verdicts are the same in any units.
import { expect, test } from "vitest";
import { roundModel } from "../../src/applications/round-model.js";
import { checkModel } from "../../src/check/model.js";
import { readModel } from "../../src/formats/models/model.js";
import { loadHighs } from "../../src/lp/highs.js";
import { InfeasibleError } from "../../src/problem/errors.js";
import { createRandom, randomIndex } from "../../src/problem/random.js";
import { file } from "../formats/files.js";
import { sweep, times } from "../matroids/cases.js";

const N = 10;
const SIZE = 4;
const POWERS = [-30, -12, -11, -8, -2, 0, 5, 12, 30];
const lp = (text) => readModel(file(text, "m.lp"));

/** Integers and continuous variables, some with no upper bound. The first row fixes their sum, which bounds the LP. */
function randomModel(seed) {
  const random = createRandom(seed, "model");
  const whole = (low, high) => low + randomIndex(random, high - low + 1);
  const rows = times(4, () => {
    const side = whole(4, 22);
    const [min, max] = [
      [side, Infinity],
      [-Infinity, side],
      [side, side + whole(0, 3)],
    ][whole(0, 2)];
    return { coefficients: times(N, () => whole(-2, 9)), min, max };
  });
  return {
    name: "random",
    maximise: seed % 2 === 0,
    offset: 0,
    names: times(N, (i) => `x${i}`),
    costs: times(N, () => whole(-9, 50)),
    lower: times(N, () => 0),
    upper: times(N, () => [1, 1, 3, Infinity][whole(0, 3)]),
    integer: times(N, (i) => i % 3 > 0 || seed % 3 === 0),
    rows: [{ coefficients: times(N, () => 1), min: SIZE, max: SIZE }, ...rows].map((row, j) => ({
      ...row,
      name: `r${j}`,
      indices: times(N),
    })),
  };
}

async function plainOptimum({ costs, lower, upper, rows, maximise }) {
  const solver = (await loadHighs()).createModel();
  const sign = maximise ? -1 : 1;
  solver.options.set({ output_flag: false });
  for (const i of times(N)) solver.addCol(sign * costs[i], lower[i], upper[i], { indices: [], values: [] });
  for (const { min, max, indices, coefficients } of rows) solver.addRow(min, max, { indices, values: coefficients });
  const value = solver.run().modelStatus === 7 ? sign * solver.getObjectiveValue() : undefined;
  solver.dispose();
  return value;
}

test("scaling costs or rows, shifting costs, or forbidding an unused variable changes no bound and no verdict", async () => {
  const verdicts = new Set();
  for (const seed of sweep(30)) {
    const model = randomModel(seed);
    const solve = (changes) =>
      roundModel({ ...model, ...changes }, { seed, refit: true }).catch((error) => {
        if (!(error instanceof InfeasibleError)) throw error;
      });
    const [optimum, plain] = [await plainOptimum(model), await solve({})];
    verdicts.add(plain?.feasible);
    const power = (k) => 10 ** POWERS[(seed + k) % POWERS.length];
    const rows = model.rows.map((row, j) => {
      const unit = power(j * (seed % 4));
      return { ...row, coefficients: row.coefficients.map((a) => a * unit), min: row.min * unit, max: row.max * unit };
    });
    const offset = seed % 4 < 2 ? 1e7 : 1e12;
    const forbidden = (i) => (model.maximise ? -1 : 1) * 10 ** (20 + ((i * seed) % 11));
    const variants = [
      [{}, (bound) => bound, 1e-9],
      [{ costs: model.costs.map((cost) => cost * power(0)) }, (bound) => bound / power(0), 1e-9],
      [{ rows }, (bound) => bound, 1e-9],
      [{ costs: model.costs.map((cost) => cost + offset) }, (bound) => bound - SIZE * offset, 2e-3],
      [{ costs: model.costs.map((cost, i) => (plain?.point[i] === 0 ? forbidden(i) : cost)) }, (bound) => bound, 1e-9],
    ];
    for (const [k, [changes, restore, tolerance]] of variants.entries()) {
      const answer = await solve(changes);
      const place = `seed ${seed}, variant ${k}`;
      expect(answer?.lpVerified, place).toBe(optimum === undefined ? undefined : true);
      if (!answer) continue;
      expect(Math.abs(restore(answer.lpBound) - optimum), place).toBeLessThan(tolerance);
      expect(answer.feasible, place).toBe(checkModel(model, answer.x).valid);
    }
  }
  expect(verdicts).toEqual(new Set([true, false, undefined]));
});

test("costs near 1e-8 keep their bound", async () => {
  const model = lp(
    "max\n 3e-8 a + 5e-8 b + 8e-8 c + 2e-8 d\nst\n 2a + 3b + 4c + d <= 5\n a + b + 2c + 3d <= 4\nbinary\n a b c d\nend",
  );
  expect((await roundModel(model, { polish: "feasible" })).lpBound / 9.875e-8).toBeCloseTo(1, 14);
});

test("a tiny row with a continuous variable is judged in its own units", async () => {
  const model = lp("max\n a\nst\n 2e-11 a + 1e-11 c <= 1e-11\nbinary\n a\nend");
  const { x, feasible } = await roundModel(model);
  expect([[...x], feasible, checkModel(model, x).valid]).toEqual([[1, 0], false, false]);
});

test("a conflict below the solver's tolerance is found, and one that is only rounding error is none", async () => {
  for (const rows of ["x >= 2e-9\n x <= 1e-9", "x + y >= 1.00000002\n x + y <= 1"]) {
    await expect(roundModel(lp(`min\n x\nst\n ${rows}\nend`))).rejects.toThrow(InfeasibleError);
  }
  expect((await roundModel(lp("min\n a\nst\n 0.1 a + 0.2 b <= 0.3\nbounds\n a = 1\n b = 1\nend"))).lpBound).toBe(1);
});

test("a gain too small for the solver to see still makes the relaxation unbounded", async () => {
  const model = lp("min\n a + b - 1e-12 c\nst\n a + b + c >= 1\nend");
  expect(await roundModel(model, { point: [1, 0, 0] })).toMatchObject({ lpBound: -Infinity, lpVerified: false });
});

test("a row of whole numbers that is out by 1 is violated, however large its terms", async () => {
  const rows = "c: 100000000000001 x - 100000000000000 y <= 0";
  const model = readModel(file(`Minimize\n x\nSubject To\n ${rows}\nGeneral\n x y\nEnd\n`, "large.lp"));
  expect(await roundModel(model, { point: [1, 1] })).toMatchObject({ feasible: false, maxViolation: 1 });
});
