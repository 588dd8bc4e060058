import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { comparedMethods, doublings, SHORT, sweepFigures } from "./_shared.js";

const sized = (n: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "regular", n, b: doublings(1, n / 6) }],
  figures: sweepFigures(
    {
      name: "sweep-b",
      title: "Violation against b",
      sizes: `n = m = ${n}`,
      instances: `Each of the m = ${n} rows holds 4b of the n = ${n} variables, all of value ¼, so Δ grows with b.`,
      panel: {
        given: { n },
        x: { of: "b", label: "right-hand side b", log: true },
        y: { of: "violation", label: "largest violation", log: true },
        fit: "b",
      },
    },
    { label: "√(b log m log n)", formula: "sqrt(b) * log(n)" },
  ),
});

export default {
  title: "Does the violation grow as √b?",
  ...sized(128),
  methods: comparedMethods(SHORT),
  metrics: ["violation"],
  trials: 6,
  full: { ...sized(768), methods: comparedMethods(), trials: 16 },
  fullMinutes: 11,
} satisfies Experiment;
