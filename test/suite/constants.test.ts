import { expect, test } from "vitest";
import { loadExperiment } from "../../src/suite/define/load.js";
import { runExperiment } from "../../src/suite/index.js";
import { SMALL } from "./helpers.js";

test("the value that `constants` calls a default gives the default's answers", async () => {
  const { figures, methods: entries } = (await loadExperiment("constants")).experiment;
  for (const { methods, where, x } of figures.flatMap(({ panels }) => panels)) {
    const { method, options } = entries.find((entry) => (entry.label ?? entry.method) === methods[0]);
    const vary = { [String(where.option)]: [Number(/is ([\d.]+)/.exec(x.label)[1])] };
    const { runs } = await runExperiment(SMALL, {
      instances: [{ family: "sparse", n: 48, delta: [2, 12] }],
      methods: [
        { method, options },
        { method, options, vary },
      ],
      metrics: ["rms"],
    });
    const valuesWith = (option) => runs.filter((run) => run.option === option).map(({ value }) => value);
    expect(valuesWith(where.option), x.label).toEqual(valuesWith(undefined));
  }
});
