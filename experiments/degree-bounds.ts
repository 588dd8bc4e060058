import type { Design, Experiment, Figure, Grid, Panel } from "../src/suite/define/experiment.js";
import { doublings, entry, ITERATED, lottery, polished, SHORT, WALK } from "./_shared.js";

const MATROIDS = { "crossing-tree": "Spanning trees", "crossing-partition": "Partition" };

const SWAP = entry("swap", "swap rounding");

/** Each sweep holds the other's parameter at this value. */
const HELD = 8;

const POLISH_EFFORT = 0.01;

const y: Panel["y"] = { of: "excess", label: "largest excess over a bound" };
const B = { x: { of: "b", label: "mean bound b", log: true }, held: { delta: HELD }, size: `Δ = ${HELD}` };
const DELTA = {
  x: { of: "delta", label: "sets for each element, Δ", log: true },
  held: { b: HELD },
  size: `b = ${HELD}`,
};

const STARTS = ["interior", "vertex"];

const instancesOf = (rank: number): string =>
  `The matroid has rank ${rank} and about ${3 * rank} elements. Each element lies in Δ random sets, whose bounds are an ` +
  "interior point's sums, rounded up.";

/** The tightest bounds leave the LP's optimum most fractional, and so the methods furthest apart. */
const costsFigure = (rank: number, b: number): Figure => ({
  name: "degree-bounds-costs",
  title: "With costs, the lottery exceeds the bounds least and iterated rounding saves most",
  caption:
    `${instancesOf(rank)} Here b = ${b} and Δ = ${HELD}. The base may not cost more than the LP's optimum, so no method ` +
    "keeps E[x] = y exactly. It can cost less because it exceeds some bounds.",
  panels: Object.entries(MATROIDS).flatMap(([family, matroid]) =>
    [y, { of: "saving", label: "% below the LP's cost" }].map((y) => ({
      title: `${matroid}: ${y.of}`,
      where: { family, start: "vertex", b },
      x: { of: "method", label: "method" },
      y,
    })),
  ),
});

function sized(rank: number, bs: number[], deltas: number[]): Pick<Design, "instances" | "figures"> {
  const figure = (name: string, title: string, sweep: typeof B | typeof DELTA): Figure => ({
    name: `degree-bounds-${name}`,
    title,
    caption: `${instancesOf(rank)} There are no costs, and an interior point is rounded. Iterated rounding starts from a vertex of its own.`,
    shareY: true,
    panels: Object.entries(MATROIDS).map(([family, matroid]) => ({
      title: `${matroid}, rank ${rank}, ${sweep.size}`,
      where: { family, start: "interior", ...sweep.held },
      x: sweep.x,
      y,
    })),
  });
  return {
    instances: Object.keys(MATROIDS).flatMap((family): Grid[] => [
      { family, rank, start: STARTS, b: bs, delta: HELD },
      { family, rank, b: HELD, delta: deltas.filter((delta) => delta !== HELD) },
    ]),
    figures: [
      figure("b", "Inside a matroid: excess against b", B),
      figure("delta", "Inside a matroid: excess against Δ", DELTA),
      costsFigure(rank, bs[0]),
    ],
  };
}

const methodsWith = (effort?: number): Design["methods"] => [
  WALK,
  lottery(effort),
  SWAP,
  ITERATED,
  polished(SWAP, POLISH_EFFORT),
];

export default {
  title: "Bases of a matroid under degree bounds: how far are the bounds exceeded?",
  ...sized(32, doublings(2, 16), doublings(2, 32)),
  methods: methodsWith(SHORT),
  metrics: ["excess", "cost", "saving"],
  trials: 8,
  full: { ...sized(96, doublings(2, 32), doublings(2, 32)), methods: methodsWith(), trials: 30 },
  fullMinutes: 26,
} satisfies Experiment;
