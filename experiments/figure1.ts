import type { Design, Experiment, Panel } from "../src/suite/experiment.js";
import { EVERY_METHOD } from "./_shared.js";

// The paper draws its bounds for b, Δ ≥ log² n. They part only at sizes far past what can be run.
const bounds: Panel = {
  title: "(a) Proved bounds, constants set to 1 (n = m = 10⁶, Δ = 2000)",
  given: { n: 1e6, delta: 2000 },
  x: { of: "b", label: "right-hand side b", log: true, range: [200, 500_000] },
  y: { label: "bound on a row's violation", log: true },
  curves: [
    { label: "Beck–Fiala: Δ − 1", method: "beck-fiala", formula: "delta - 1" },
    { label: "Lovett–Meka: √Δ log n", method: "lovett-meka", formula: "sqrt(delta) * log(n)" },
    { label: "local lemma: √(b log Δ) + log Δ", method: "local-lemma", formula: "sqrt(b * log(delta)) + log(delta)" },
    {
      label: "Theorem 7",
      method: "bansal-nagarajan",
      formula: "min(sqrt(b) * log(n) + log(n)^2, sqrt(delta) * log(n))",
    },
  ],
};

const sized = (n: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "mixed", n }],
  figures: [
    {
      name: "figure1",
      title: "Violation against the right-hand side, with every scale of b in one instance",
      caption: "Theorem 7 is min(√(Lb) + L, √Δ log n), with L = log m log n. Logarithms are natural.",
      panels: [
        bounds,
        {
          title: `(b) Measured, n = m = ${n}`,
          x: { of: "level", label: "right-hand side b", log: true },
          y: { of: "violation-by-b", label: "largest violation among rows with this b" },
        },
      ],
    },
  ],
});

export default {
  title: "Figure 1: how far is each row violated, when rows of every b share one instance?",
  ...sized(512),
  methods: EVERY_METHOD,
  metrics: ["violation-by-b"],
  trials: 12,
  full: { ...sized(4096), trials: 10 },
} satisfies Experiment;
