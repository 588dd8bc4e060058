import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { comparedMethods, doublings, SHORT, sweepFigures } from "./_shared.js";

const sized = (n: number, most: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "dense", n, m: doublings(n, most) }],
  figures: sweepFigures(
    {
      name: "sweep-m",
      title: "Violation against m",
      sizes: `n = ${n}`,
      instances: `Each of the m rows holds a random half of the n = ${n} variables, all of value ½.`,
      panel: {
        given: { n },
        x: { of: "m", label: "rows m", log: true },
        y: { of: "violation", label: "largest violation", log: true },
        fit: "log(2 + m / n)",
      },
    },
    { label: "√(n log(2 + m/n))", formula: "sqrt(n * log(2 + m / n))" },
  ),
});

export default {
  title: "Does the violation grow as √log(m/n)?",
  ...sized(64, 512),
  methods: comparedMethods(SHORT),
  metrics: ["violation"],
  trials: 6,
  full: { ...sized(256, 8192), methods: comparedMethods(), trials: 16 },
  fullMinutes: 7,
} satisfies Experiment;
