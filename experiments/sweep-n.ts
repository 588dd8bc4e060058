import type { Experiment, Grid, Panel } from "../src/suite/define/experiment.js";
import { doublings, EVERY_METHOD, EVERY_METHOD_QUICKLY } from "./_shared.js";

const FAMILIES = { dense: "Dense", hadamard: "Hadamard", geometric: "Points in boxes" };

const sizes = (n: number[]): Grid[] => Object.keys(FAMILIES).map((family) => ({ family, n }));

const panel = ([family, title]: [string, string]): Panel => ({
  title,
  where: { family },
  x: { of: "n", label: "n = m", log: true },
  y: { of: "violation", label: "largest violation", log: true },
  curves: [{ label: "√(n log(2 + m/n))", formula: "sqrt(n * log(3))" }],
  fit: "n",
});

export default {
  title: "Does the violation grow as √n?",
  instances: sizes(doublings(16, 256)),
  methods: EVERY_METHOD_QUICKLY,
  metrics: ["violation"],
  trials: 6,
  full: { instances: sizes(doublings(64, 2048)), methods: EVERY_METHOD, trials: 16 },
  figures: [
    {
      name: "sweep-n",
      title: "Violation against the number of variables",
      caption: "The bound is Theorem 7's, with its constant set to 1. It has the exponent ½.",
      panels: Object.entries(FAMILIES).map(panel),
    },
  ],
} satisfies Experiment;
