import type { Curve, Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import {
  BANSAL_NAGARAJAN,
  BECK_FIALA,
  comparedMethods,
  doublings,
  type Entry,
  GRAM_SCHMIDT,
  HALVING,
  INDEPENDENT,
  LOCAL_LEMMA,
  LOVETT_MEKA,
  labelsOf,
  lottery,
  OUR_BECK_FIALA,
  OUR_LOVETT_MEKA,
  OUR_RESCALED,
  PUBLISHED_NOTE,
  polish,
  SHORT,
  WALK,
} from "./_shared.js";

/** The paper draws its figure for Δ ≥ log² n. */
const DELTA = 32;

const TAGS = { sunflower: "S", "padded-sunflower": "P", "hadamard-blocks": "H", layers: "L", crowd: "C", decoys: "D" };

type Values = Record<keyof typeof TAGS, number[]>;

/** `values` has the b at which each family is run. */
function sized(n: number, values: Values, effort?: number): Pick<Design, "instances" | "methods" | "figures"> {
  const panel = (title: string, methods: Entry[], curves: Curve[] = []): Panel => ({
    title,
    x: { of: "b", label: "right-hand side b", log: true },
    y: { of: "violation-at-b", label: "worst violation", log: true },
    given: { n, delta: DELTA },
    worst: TAGS,
    methods: labelsOf(methods),
    curves,
  });
  const instances = `Every instance has n = ${n} variables, each in at most Δ = ${DELTA} of its 0/1 rows. A point is the largest |a·x − b| of any row of value b.`;
  return {
    instances: Object.entries(values).map(([family, b]) => ({ family, n, delta: DELTA, b })),
    methods: [...comparedMethods(effort), OUR_RESCALED].map((one) => (one === WALK ? { ...one, bold: true } : one)),
    figures: [
      {
        name: "worst-case",
        title: `The worst violation found, at n = ${n} and Δ = ${DELTA}`,
        caption:
          `${instances} ${PUBLISHED_NOTE} Lines with no markers are the proved bounds. Only Beck and Fiala's has its true constant; ` +
          "the others have the constant 1. At this size, Bansal and Nagarajan's equals Lovett and Meka's.",
        shareY: true,
        panels: [
          panel(
            "(a) Beck–Fiala, local lemma",
            [BECK_FIALA, LOCAL_LEMMA],
            [
              { label: "Δ − 1", method: "beck-fiala", formula: "delta - 1" },
              { label: "√(b log Δ) + log Δ", method: "local-lemma", formula: "sqrt(b * log(delta)) + log(delta)" },
            ],
          ),
          panel(
            "(b) The published walks",
            [LOVETT_MEKA, BANSAL_NAGARAJAN],
            [{ label: "√Δ log n", formula: "sqrt(delta) * log(n)" }],
          ),
          panel("(c) Ours, and coins", [INDEPENDENT, WALK, lottery()]),
        ],
      },
      {
        name: "worst-case-others",
        title: "The worst violation found, for the other methods",
        caption: instances,
        shareY: true,
        panels: [
          panel("(a) Strengthened", [OUR_BECK_FIALA, OUR_LOVETT_MEKA, OUR_RESCALED]),
          panel("(b) Later methods", [GRAM_SCHMIDT, HALVING, polish()]),
        ],
      },
    ],
  };
}

export default {
  title: "Figure 1 of worst cases: how far can each method be made to violate a row of value b?",
  // To save time, a family is left out at the b where it differs little from another.
  ...sized(
    260,
    {
      sunflower: [2, 4],
      "padded-sunflower": [16, 64],
      "hadamard-blocks": [4, 16],
      layers: [2, 4],
      crowd: [16, 64],
      decoys: [16, 64],
    },
    SHORT,
  ),
  metrics: ["violation-at-b"],
  trials: 8,
  full: {
    ...sized(520, {
      sunflower: doublings(1, 16),
      "padded-sunflower": doublings(8, 128),
      "hadamard-blocks": doublings(1, 16),
      layers: doublings(1, 128),
      crowd: doublings(8, 128),
      decoys: doublings(8, 128),
    }),
    trials: 12,
  },
  fullMinutes: 25,
} satisfies Experiment;
