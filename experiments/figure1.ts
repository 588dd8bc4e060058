import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import { EVERY_METHOD } from "./_shared.js";

// The paper draws its bounds for b, Δ ≥ log² n. They part only at sizes far past what can be run.
const bounds: Panel = {
  title: "(a) Proved bounds, constants set to 1",
  given: { n: 1e9, delta: 1e5 },
  x: { of: "b", label: "b, for n = m = 10⁹ and Δ = 10⁵", log: true, range: [500, 1e8] },
  y: { label: "bound on a row's violation", log: true },
  curves: [
    { label: "Beck–Fiala: Δ − 1", method: "beck-fiala", formula: "delta - 1" },
    { label: "Lovett–Meka: √Δ log n", method: "lovett-meka", formula: "sqrt(delta) * log(n)" },
    { label: "local lemma: √(b log Δ) + log Δ", method: "local-lemma", formula: "sqrt(b * log(delta)) + log(delta)" },
    {
      label: "Bansal–Nagarajan",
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
      caption:
        "Bansal and Nagarajan's bound is min(√(Lb) + L, √Δ log n), with L = log m log n; logarithms are natural. " +
        `In (b), half of the rows are wide ones over tiny variables. They all have b ≤ ${n / 128}, hence the step there.`,
      panels: [
        bounds,
        {
          title: `(b) Measured, n = m = ${n}`,
          x: { of: "level", label: "right-hand side b", log: true },
          y: { of: "violation-by-b", label: "largest violation among rows with this b", log: true },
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
  trials: 24,
  full: { ...sized(2048), trials: 60 },
} satisfies Experiment;
