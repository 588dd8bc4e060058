import type { Experiment } from "../src/suite/define/experiment.js";

export default {
  title: "Are the first rows violated least, as the √j term says?",
  instances: [{ family: "dense", n: 256 }],
  methods: [
    "bansal-nagarajan",
    { method: "bansal-nagarajan", label: "the paper's schedule", options: { schedule: "paper" } },
    "independent",
    "beck-fiala",
    "lovett-meka",
  ],
  metrics: ["violation-by-index"],
  trials: 20,
  full: { instances: [{ family: "dense", n: 2048 }], trials: 24 },
  figures: [
    {
      name: "row-index",
      title: "Violation against the row's index",
      caption:
        "The point at j is the largest violation among the rows after j/2, up to j. Later points cover more rows, " +
        "so even a method that ignores the order rises a little. The bound's constant is 1.",
      panels: [
        {
          title: "Dense, n = m",
          x: { of: "level", label: "j", log: true },
          y: { of: "violation-by-index", label: "largest violation" },
          curves: [{ label: "√j", formula: "sqrt(x)" }],
          fit: "x",
        },
      ],
    },
  ],
} satisfies Experiment;
