import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { doublings, EVERY_METHOD, EVERY_METHOD_QUICKLY } from "./_shared.js";

const sized = (n: number, most: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "dense", n, m: doublings(n, most) }],
  figures: [
    {
      name: "sweep-m",
      title: "Violation against the number of rows",
      caption: "The bound is Theorem 7's, with its constant set to 1. It has the exponent ½ in log(2 + m/n).",
      panels: [
        {
          title: `Dense, n = ${n}`,
          given: { n },
          x: { of: "m", label: "m", log: true },
          y: { of: "violation", label: "largest violation" },
          curves: [{ label: "√(n log(2 + m/n))", formula: "sqrt(n * log(2 + m / n))" }],
          fit: "log(2 + m / n)",
        },
      ],
    },
  ],
});

export default {
  title: "Does the violation grow as √log(m/n)?",
  ...sized(64, 1024),
  methods: EVERY_METHOD_QUICKLY,
  metrics: ["violation"],
  trials: 8,
  full: { ...sized(512, 16384), methods: EVERY_METHOD, trials: 16 },
} satisfies Experiment;
