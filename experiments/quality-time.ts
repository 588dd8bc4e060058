import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import {
  GRAM_SCHMIDT,
  HALVING,
  INDEPENDENT,
  LOCAL_LEMMA,
  lottery,
  OUR_BECK_FIALA,
  OUR_LOVETT_MEKA,
  polish,
  polished,
  WALK,
} from "./_shared.js";

const FIXED = [WALK, OUR_LOVETT_MEKA, OUR_BECK_FIALA, GRAM_SCHMIDT, INDEPENDENT];

/** The methods whose effort can be set. */
const SEARCHES = [LOCAL_LEMMA, HALVING, lottery(), polish(), polished(HALVING)];

const axes: Pick<Panel, "x" | "y"> = {
  x: { of: "seconds", label: "seconds (median)", log: true },
  y: { of: "violation", label: "largest violation" },
};

const sized = (n: number, effort: number[]): Pick<Design, "instances" | "methods" | "figures"> => ({
  instances: [
    { family: "dense", n },
    { family: "sparse", n },
  ],
  methods: [...FIXED, ...SEARCHES.map((search) => ({ ...search, vary: { effort } }))],
  figures: [
    {
      name: "quality-time",
      title: "Quality against time",
      caption:
        `Each method is at its strongest, and lines run through the efforts ${effort.join(", ")}. Below the first-moment bound, ` +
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
  full: { ...sized(1024, [0.01, 0.1, 1, 4]), trials: 20 },
  fullMinutes: 17,
} satisfies Experiment;
