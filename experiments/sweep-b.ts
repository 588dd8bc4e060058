import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { doublings, EVERY_METHOD, EVERY_METHOD_QUICKLY } from "./_shared.js";

const sized = (n: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "regular", n, b: doublings(1, n / 6) }],
  figures: [
    {
      name: "sweep-b",
      title: "Violation against the right-hand side",
      caption: "Every row holds 4b variables of value ¼. Constants in the bounds are set to 1, and L = log m log n.",
      panels: [
        {
          title: `One b for all rows, n = m = ${n}`,
          given: { n },
          x: { of: "b", label: "b", log: true },
          y: { of: "violation", label: "largest violation", log: true },
          curves: [
            { label: "√(Lb) + L", formula: "sqrt(b) * log(n) + log(n)^2" },
            { label: "√(b log m) + log m", formula: "sqrt(b * log(n)) + log(n)", method: "independent" },
          ],
          fit: "b",
        },
      ],
    },
  ],
});

export default {
  title: "Does the violation grow as √b?",
  ...sized(192),
  methods: EVERY_METHOD_QUICKLY,
  metrics: ["violation"],
  trials: 8,
  full: { ...sized(1024), methods: EVERY_METHOD, trials: 24 },
} satisfies Experiment;
