import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import { POLISHED, UNPOLISHED } from "./_shared.js";

/** The methods whose effort can be set. */
const SEARCHES = ["halving", "local-lemma"];

const axes: Pick<Panel, "x" | "y"> = {
  x: { of: "seconds", label: "seconds (median)", log: true },
  y: { of: "violation", label: "largest violation" },
};

const sized = (n: number, effort: number[]): Pick<Design, "instances" | "methods" | "figures"> => ({
  instances: [
    { family: "dense", n },
    { family: "sparse", n },
  ],
  methods: [
    ...UNPOLISHED.map((method) => (SEARCHES.includes(method) ? { method, vary: { effort } } : method)),
    ...POLISHED.map((method) => ({ method, options: { polish: true }, vary: { effort } })),
  ],
  figures: [
    {
      name: "quality-time",
      title: "Quality against time",
      caption:
        `Lines run through the efforts ${effort.join(", ")}. Below the first-moment bound, ` +
        "the expected number of roundings of a random dense instance is under 1.",
      panels: [
        {
          title: `Dense, n = m = ${n}`,
          where: { family: "dense", n },
          ...axes,
          curves: [{ label: "first-moment lower bound", formula: "firstMoment(n, n)" }],
        },
        { title: `Sparse, n = m = ${n}, Δ = 16`, where: { family: "sparse" }, ...axes },
      ],
    },
  ],
});

export default {
  title: "Which method gives the least violation in a given time?",
  ...sized(256, [0.01, 0.1, 1]),
  metrics: ["violation"],
  trials: 5,
  full: { ...sized(2048, [0.01, 0.1, 1, 10]), trials: 10 },
} satisfies Experiment;
