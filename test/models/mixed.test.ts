import { describe, expect, it } from "vitest";
import { roundModel } from "../../src/applications/round-model.js";
import { checkModel } from "../../src/check/model.js";
import { readModel } from "../../src/formats/models/model.js";
import { file } from "../formats/files.js";

const lp = (text) => readModel(file(text, "m.lp"));

describe("the continuous variables", () => {
  // The relaxation buys 2.5 trucks. With 2, the rest of the load must be hired out.
  const model = lp("min\n 10 trucks + 3 hired\nst\n load: 4 trucks + hired = 10\ngeneral\n trucks\nend");

  it("keep their values unless they are refitted", async () => {
    expect(await roundModel(model)).toMatchObject({ feasible: false, refitted: false, objective: 20 });
    const answer = await roundModel(model, { refit: true });
    expect(answer).toMatchObject({ feasible: true, refitted: true, objective: 26, lpBound: 25 });
    expect(checkModel(model, answer.x).valid).toBe(true);
  });

  it("are refitted when feasibility comes first, unless that is turned off", async () => {
    const depot = lp(
      "min\n 10 open + shipped\nst\n shipped - 8 open <= 0\n shipped + spare = 2\n spare <= 0\nbinary\n open\nend",
    );
    const options = { polish: "feasible", point: [0.625, 5, 0] };
    expect(await roundModel(depot, options)).toMatchObject({ feasible: true, objective: 12 });
    expect(await roundModel(depot, { ...options, refit: false })).toMatchObject({ feasible: false, objective: 15 });
  });

  it("leave a row its room where one is only that row's slack", async () => {
    const ranged = lp("max\n 3a + 2b + 2c\nst\n 3a + 2b + 2c - ~r = 1\nbounds\n ~r <= 3.5\nbinary\n a b c\nend");
    expect(await roundModel(ranged, { polish: "feasible" })).toMatchObject({ feasible: true, objective: 4 });
  });

  it("stay as they were if no values fit the integers", async () => {
    const tight = lp("min\n a\nst\n 4 a + c = 10\nbounds\n c <= 1\ngeneral\n a\nend");
    const { x, refitted, feasible } = await roundModel(tight, { refit: true });
    expect([[...x], refitted, feasible]).toEqual([[2, 1], false, false]);
  });
});

describe("exact rows", () => {
  const sum = (weights) => weights.map((weight, i) => `${weight} h${i}`).join(" + ");
  const model = lp(
    `min\n 0 h0\nst\n households: ${sum([1, 1, 1, 1, 1, 1])} = 27\n persons: ${sum([2, 1, 4, 3, 1, 5])} = 94.75\n` +
      ` income: ${sum([41, 18, 77, 52, 23, 95])} = 1828.95\ngeneral\n h0 h1 h2 h3 h4 h5\nend`,
  );
  const point = [3.7, 1.4, 12.25, 0.65, 2.5, 6.5];

  it("leave the lottery's answers their mean, where the objective is flat", async () => {
    const draws = 150;
    const sums = point.map(() => 0);
    for (let seed = 0; seed < draws; seed++) {
      const { x } = await roundModel(model, { point, seed, method: "lottery", exact: [0], effort: 0.2 });
      for (const i of point.keys()) sums[i] += x[i];
    }
    for (const i of point.keys()) expect(Math.abs(sums[i] / draws - point[i])).toBeLessThan(2 / Math.sqrt(draws));
  });

  it.each(["bansal-nagarajan", "lottery"])("are named, and hold under %s", async (method) => {
    for (let seed = 1; seed <= 30; seed++) {
      const { values, brokenExact } = await roundModel(model, { point, seed, method, exact: ["households"] });
      expect([values[0], brokenExact]).toEqual([27, []]);
    }
    await expect(roundModel(model, { exact: ["homes"] })).rejects.toThrow(/"homes", which is no row .* "households"/);
  });

  it("are reported when they cannot hold, and no allowance excuses them in a check", async () => {
    const { x, brokenExact } = await roundModel(model, { point, exact: [0, "persons"] });
    expect(brokenExact).toEqual([1]);
    expect([[0], [1]].map((exact) => checkModel(model, x, { maxViolation: 999, exact }).valid)).toEqual([true, false]);
  });
});
