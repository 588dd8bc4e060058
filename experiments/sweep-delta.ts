import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { doublings, EVERY_METHOD, EVERY_METHOD_QUICKLY } from "./_shared.js";

const sized = (n: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "sparse", n, delta: doublings(2, n / 4) }],
  figures: [
    {
      name: "sweep-delta",
      title: "Violation against column sparsity",
      caption: "Each variable lies in Δ rows. The bound √Δ log n is Theorem 7's, with its constant set to 1.",
      panels: [
        {
          title: `Sparse, n = m = ${n}`,
          given: { n },
          x: { of: "delta", label: "Δ", log: true },
          y: { of: "violation", label: "largest violation", log: true },
          curves: [
            { label: "√Δ log n", formula: "sqrt(delta) * log(n)" },
            { label: "Δ", formula: "delta", method: "beck-fiala" },
          ],
          fit: "delta",
        },
      ],
    },
  ],
});

export default {
  title: "Does the violation grow as √Δ?",
  ...sized(192),
  methods: EVERY_METHOD_QUICKLY,
  metrics: ["violation"],
  trials: 8,
  full: { ...sized(1024), methods: EVERY_METHOD, trials: 24 },
} satisfies Experiment;
