import type { Design, Experiment, Figure, Panel } from "../src/suite/define/experiment.js";
import { doublings } from "./_shared.js";

const MATROIDS = { "crossing-tree": "Spanning trees", "crossing-partition": "Partition matroid" };
const STARTS = { interior: "interior point", vertex: "LP optimum" };

/** Each sweep holds the other's parameter at this value. */
const HELD = 8;

function figure(name: string, title: string, x: Panel["x"], held: Record<string, number>, setting: string): Figure {
  return {
    name,
    title,
    caption:
      `${setting}. Each element lies in Δ random sets, bounded by an interior point's sums, rounded up. Below, no base ` +
      "costs more than the LP. Above there are no costs, and iterated starts from a vertex of its own. Polish has effort 0.01.",
    panels: Object.entries(STARTS).flatMap(([start, from]) =>
      Object.entries(MATROIDS).map(([family, matroid]) => ({
        title: `${matroid}, ${from}`,
        where: { family, start, ...held },
        x,
        y: { of: "excess", label: "largest excess over a bound" },
      })),
    ),
  };
}

function sized(rank: number, mostDelta: number): Pick<Design, "instances" | "figures"> {
  const deltas = doublings(2, mostDelta).filter((delta) => delta !== HELD);
  const size = `Rank ${rank}, about ${3 * rank} elements`;
  return {
    instances: Object.keys(MATROIDS).flatMap((family) => [
      { family, rank, start: Object.keys(STARTS), b: doublings(1, rank / 2), delta: HELD },
      { family, rank, start: Object.keys(STARTS), b: HELD, delta: deltas },
    ]),
    figures: [
      figure(
        "degree-bounds-b",
        "Inside a matroid: excess against b",
        { of: "b", label: "mean bound b", log: true },
        { delta: HELD },
        `${size}, Δ = ${HELD}`,
      ),
      figure(
        "degree-bounds-delta",
        "Inside a matroid: excess against Δ",
        { of: "delta", label: "Δ", log: true },
        { b: HELD },
        `${size}, b = ${HELD}`,
      ),
    ],
  };
}

export default {
  title: "Bases of a matroid under degree bounds: how far are the bounds exceeded?",
  ...sized(32, 32),
  methods: [
    "bansal-nagarajan",
    "swap",
    "iterated",
    ...["bansal-nagarajan", "swap"].map((method) => ({ method, options: { polish: true, effort: 0.01 } })),
  ],
  metrics: ["excess", "cost"],
  trials: 5,
  full: { ...sized(96, 32), trials: 20 },
} satisfies Experiment;
