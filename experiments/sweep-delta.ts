import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { comparedMethods, doublings, SHORT, sweepFigures } from "./_shared.js";

const sized = (n: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "sparse", n, delta: doublings(2, n / 3) }],
  figures: sweepFigures(
    {
      name: "sweep-delta",
      title: "Violation against Δ",
      sizes: `n = m = ${n}`,
      instances: `Each of the n = ${n} variables lies in Δ of the m = ${n} rows, and y is uniform.`,
      panel: {
        given: { n },
        x: { of: "delta", label: "column sparsity Δ", log: true },
        y: { of: "violation", label: "largest violation", log: true },
        fit: "delta",
      },
    },
    { label: "√Δ log n", formula: "sqrt(delta) * log(n)" },
  ),
});

export default {
  title: "Does the violation grow as √Δ?",
  ...sized(128),
  methods: comparedMethods(SHORT),
  metrics: ["violation"],
  trials: 6,
  full: { ...sized(768), methods: comparedMethods(), trials: 16 },
  fullMinutes: 10,
} satisfies Experiment;
