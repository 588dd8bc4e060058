import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import {
  type Comparison,
  comparedMethods,
  LOCAL_LEMMA,
  labelsOf,
  OUR_RESCALED,
  PUBLISHED,
  PUBLISHED_NOTE,
  strongestFigure,
} from "./_shared.js";

// The paper draws its bounds for b, Δ ≥ log² n. They part only at sizes far past what can be run.
const bounds: Panel = {
  title: "(a) Proved, n = m = 10⁹, Δ = 10⁵",
  given: { n: 1e9, delta: 1e5 },
  x: { of: "b", label: "right-hand side b", log: true, range: [500, 1e8] },
  y: { label: "bound on the violation", log: true },
  curves: [
    { label: "Beck–Fiala: Δ − 1", method: "beck-fiala", formula: "delta - 1" },
    { label: "Lovett–Meka: √Δ log n", method: "lovett-meka", formula: "sqrt(delta) * log(n)" },
    { label: "local lemma", method: "local-lemma", formula: "sqrt(b * log(delta)) + log(delta)" },
    {
      label: "Bansal–Nagarajan",
      method: "bansal-nagarajan",
      formula: "min(sqrt(b) * log(n) + log(n)^2, sqrt(delta) * log(n))",
    },
  ],
};

/** `delta` is what the family's Δ comes to at this size. A test holds it to the instances. */
function sized(n: number, delta: number): Pick<Design, "instances" | "figures"> {
  const measured: Comparison = {
    name: "figure1",
    title: "Violation against b",
    sizes: `n = m = ${n}`,
    instances:
      `An instance has n = ${n} variables and m = ${n} random 0/1 rows, equally many for each right-hand side b, ` +
      `and a variable lies in at most Δ ≈ ${delta} rows. A point is the largest |a·x − b| among the rows with that b.`,
    panel: {
      x: { of: "level", label: "right-hand side b", log: true },
      y: { of: "violation-by-b", label: "largest violation", log: true },
    },
  };
  return {
    instances: [{ family: "graded", n }],
    figures: [
      {
        name: "figure1",
        title: "Violation against the right-hand side: proved and measured",
        caption:
          "(a) The paper's four bounds, with constants set to 1 and natural logarithms, at a size where they part. " +
          "The local lemma's is √(b log Δ) + log Δ, and Bansal and Nagarajan's is min(√(Lb) + L, √Δ log n) with L = log m log n. " +
          `(b) The same four algorithms, run. ${measured.instances} ${PUBLISHED_NOTE} ` +
          "Beck–Fiala holds only the rows with more than Δ variables, hence the bend in its curve.",
        panels: [
          bounds,
          { ...measured.panel, title: `(b) Measured, ${measured.sizes}, Δ ≈ ${delta}`, methods: labelsOf(PUBLISHED) },
        ],
      },
      strongestFigure(measured, [OUR_RESCALED, LOCAL_LEMMA]),
    ],
  };
}

export default {
  title: "Figure 1: how far is each row violated, when rows of every b share one instance?",
  ...sized(512, 110),
  methods: [...comparedMethods(), OUR_RESCALED],
  metrics: ["violation-by-b"],
  trials: 20,
  full: { ...sized(1024, 170), trials: 80 },
  fullMinutes: 19,
} satisfies Experiment;
