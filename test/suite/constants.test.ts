import { expect, test } from "vitest";
import { loadExperiment } from "../../src/suite/define/load.js";
import { runExperiment } from "../../src/suite/index.js";
import { SMALL } from "./helpers.js";

test("the value that `constants` calls a default gives the default's answers", async () => {
  const { figures, methods: entries } = (await loadExperiment("constants")).experiment;
  const instances = [{ family: "sparse", n: 48, delta: [2, 12] }];
  const valuesOf = async (entry) =>
    (await runExperiment(SMALL, { instances, methods: [entry], metrics: ["rms"] })).runs.map(({ value }) => value);
  const defaults = new Map();
  for (const { methods, where, x } of figures.flatMap(({ panels }) => panels)) {
    const { method, options } = entries.find((entry) => (entry.label ?? entry.method) === methods[0]);
    const vary = { [String(where.option)]: [Number(/is ([\d.]+)/.exec(x.label)[1])] };
    if (!defaults.has(methods[0])) defaults.set(methods[0], await valuesOf({ method, options }));
    expect(await valuesOf({ method, options, vary }), x.label).toEqual(defaults.get(methods[0]));
  }
});
