import { sampleCorrelation } from "simple-statistics";
import { expect, test } from "vitest";
import { leastRankCorrelation, rankCorrelation, ranksOf } from "../../src/applications/ranks.js";
import { createRandom } from "../../src/problem/random.js";

const random = createRandom("ranks");
const KINDS = {
  "both signs": () => Math.tan(3 * random() - 1.5),
  ties: () => Math.floor(5 * random()) - 2,
  "signed zeros": () => [0, -0, 1e-60, -1e-60, 1][Math.floor(5 * random())],
  "one single-precision number": () => 1 + 1e-12 * random(),
  "every scale": () => (random() - 0.5) * 10 ** (-300 * random()),
};

test.each(Object.entries(KINDS))(
  "ranks are those of counting, and the bound is below their correlation: %s",
  (_, make) => {
    const values = Array.from({ length: 301 }, make);
    const below = (own) => values.filter((v) => v < own).length + values.filter((v) => v <= own).length;
    const counted = values.map((own) => below(own) / 602);
    expect(Array.from(ranksOf(Float64Array.from(values)))).toEqual(counted);
    const bound = leastRankCorrelation(values, Math.max(...values.map(Math.abs)));
    expect(bound).toBeLessThanOrEqual(sampleCorrelation(values, counted) + 1e-9);
    const unit = Math.max(...values.map(Math.abs));
    const scaled = Float64Array.from(values, (value) => value / unit);
    expect(rankCorrelation(scaled, Float64Array.from(counted))).toBeCloseTo(sampleCorrelation(values, counted), 3);
  },
);
