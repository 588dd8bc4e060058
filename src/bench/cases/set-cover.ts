import assert from "node:assert/strict";
import { join } from "node:path";
import { roundModel } from "../../applications/round-model.js";
import { readModel } from "../../formats/models/model.js";
import { rowValue } from "../../problem/violations.js";
import { atMost, type Benchmark, brief, type Finding, skipped, timed } from "../harness.js";

/** The published optima of these OR-Library instances. */
const OPTIMA: Readonly<Record<string, number>> = { scp41: 429, scp51: 253, scpd1: 60, scpclr10: 25 };

export const benchmark: Benchmark = {
  summary: 'set cover with polish: "feasible", beside the published optima',
  async run({ data }): Promise<Finding[]> {
    if (!data) return [skipped("OR-Library set cover", "no --data folder")];
    const findings: Finding[] = [];
    for (const [name, optimum] of Object.entries(OPTIMA)) {
      const model = await readModel(join(data, "setcover", `${name}.lp`));
      const { answer, seconds } = await timed(
        () => roundModel(model, { polish: "feasible" }),
        ({ x }) =>
          assert.ok(
            model.rows.every((row) => rowValue(row, x) >= 1),
            `${name} is not covered`,
          ),
      );
      const cost = rowValue(model.costs, answer.x);
      findings.push(atMost(`${name}: cost ${cost} in ${brief(seconds)} s, over the optimum`, cost / optimum, 1.05));
    }
    return findings;
  },
};
