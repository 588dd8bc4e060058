import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { BANSAL_NAGARAJAN, INDEPENDENT, OUR_BECK_FIALA, OUR_LOVETT_MEKA, WALK } from "./_shared.js";

const sized = (n: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "dense", n }],
  figures: [
    {
      name: "row-index",
      title: "Violation against the row's index",
      caption:
        `Each of the m = ${n} rows holds a random half of the n = ${n} variables. ` +
        "The point at j is the largest violation among the rows after j/2, up to j. Later points cover more rows, " +
        "so even a method that ignores the order rises a little. The bound's constant is 1.",
      panels: [
        {
          title: `Dense, n = m = ${n}`,
          x: { of: "level", label: "row index j", log: true },
          y: { of: "violation-by-index", label: "largest violation" },
          curves: [{ label: "√j", formula: "sqrt(x)" }],
          fit: "x",
        },
      ],
    },
  ],
});

export default {
  title: "Are the first rows violated least, as the √j term says?",
  ...sized(256),
  methods: [WALK, BANSAL_NAGARAJAN, OUR_LOVETT_MEKA, OUR_BECK_FIALA, INDEPENDENT],
  metrics: ["violation-by-index"],
  trials: 16,
  full: { ...sized(1024), trials: 60 },
  fullMinutes: 13,
} satisfies Experiment;
