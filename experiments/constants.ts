import type { Experiment, Figure, Grid, MethodEntry, Panel } from "../src/suite/define/experiment.js";
import { LOCAL_LEMMA, OUR_LOVETT_MEKA, OUR_RESCALED } from "./_shared.js";

const PLAIN = ["dense", "sparse", "mixed"];

const families = (n: number): Grid[] => [
  ...PLAIN.map((family) => ({ family, n })),
  { family: "group-sparse", n, m: n / 2, delta: 16, groups: 4 },
];

const CALIBRATION = {
  "walk.heldShare": [0, 0.5, 0.8, 0.9, 0.95],
  "walk.foresight": [0, 1, 2, 4, 8],
  "walk.spread": [0.0625, 0.25, 1, 4],
  "walk.tightShare": [0.125, 0.25, 0.5, 1],
};

const SHAPES = {
  "walk.indexWeight": [0.1875, 0.75, 3],
  "walk.gradedShare": [0.03125, 0.125, 0.5, 1],
  "walk.leastShape": [0.125, 0.5, 1, 2],
};

const LOTTERY = {
  size: [4, 16, 64, 128],
  "search.heat": [0.01, 0.06, 0.25, 1, 4],
  "search.weightedShare": [0, 0.5, 0.9],
  "search.weightGain": [5, 50, 5000],
};

const POLISH = {
  "search.aim": [0.6, 0.9, 0.98],
  "search.knee": [0, 0.5, 0.9],
  "search.weightStep": [0, 0.1, 1, 10],
};

/** For the axes' labels, by "method option" or else by option. A test holds these to the library's values. */
const DEFAULTS: Record<string, number> = {
  "walk.heldShare": 0.9,
  "walk.foresight": 2,
  "walk.spread": 0.25,
  "walk.tightShare": 0.5,
  "walk.indexWeight": 0.75,
  "walk.gradedShare": 0.125,
  "walk.leastShape": 0.5,
  effort: 1,
  robustness: 0.02,
  size: 64,
  "lottery search.heat": 0.25,
  "search.weightedShare": 0.5,
  "search.weightGain": 50,
  "search.shapePower": 1,
  "halving search.heat": 0.3,
  "search.aim": 0.98,
  "search.knee": 0.5,
  "search.weightStep": 0.1,
};

const RIVALS = ["lovett-meka", "rescaled-lovett-meka"];

const sweep = (methods: string[], option: string, changes: Partial<Panel> = {}): Panel => ({
  title: option.replace(/^\w+\./, ""),
  methods,
  where: { option },
  x: {
    of: "setting",
    label: `value (the default is ${DEFAULTS[`${methods[0]} ${option}`] ?? DEFAULTS[option]})`,
    log: !/held|foresight|weightedShare|shapePower|aim|knee|weightStep/.test(option),
  },
  y: { of: "vs-independent", label: "violation / independent's" },
  ...changes,
});

const WALK = ["bansal-nagarajan"];

const SPARSE = { family: "sparse" };
const LARGEST = { y: { of: "violation", label: "largest violation" } };
/** A logarithmic axis does not start at zero, so a tenth more shows. */
const MAGNIFIED = { y: { ...LARGEST.y, log: true } };

const searches: MethodEntry[] = [
  { method: "lottery", vary: LOTTERY, only: SPARSE },
  { method: "lottery", vary: { "search.shapePower": [0, 1, 2] }, only: { family: "group-sparse" } },
  { method: "halving", vary: { "search.heat": [0.01, 0.075, 0.3, 1.2, 4.8] }, only: SPARSE },
  { method: "independent", label: "polish", options: { polish: true, effort: 0.2 }, vary: POLISH, only: SPARSE },
];

const figures = (n: number): Figure[] => [
  {
    name: "constants",
    title: `The walk's constants, one at a time, n = m = ${n}`,
    caption: "A large gradedShare favours the first rows at the others' cost. A large heldShare costs phases.",
    panels: [
      ...Object.keys({ ...CALIBRATION, ...SHAPES }).map((option) => sweep(WALK, option)),
      sweep(WALK, "walk.gradedShare", {
        title: "gradedShare: the first 16 rows",
        y: { of: "violation-first-rows", label: "largest violation" },
      }),
    ],
  },
  {
    name: "constants-of-rivals",
    title: `The rivals' constants, on sparse instances unless named, n = m = ${n}`,
    panels: [
      ...Object.keys(CALIBRATION).map((option) => sweep(RIVALS, option)),
      sweep(["local-lemma"], "effort"),
      sweep(["gram-schmidt"], "robustness"),
      sweep(["halving"], "search.heat"),
    ],
  },
  {
    name: "constants-of-lottery",
    title: `The lottery's constants, on sparse instances unless named, n = ${n}, Δ = 16`,
    caption: "More answers are tighter until their sweeps run short. A larger shapePower favours the short rows.",
    panels: [
      ...Object.keys(LOTTERY).map((option) => sweep(["lottery"], option, LARGEST)),
      sweep(["lottery"], "search.shapePower", { ...LARGEST, title: "shapePower: group-sparse" }),
      sweep(["lottery"], "search.shapePower", {
        title: "the same: its shortest rows",
        where: { option: "search.shapePower", level: 2 },
        y: { of: "violation-by-group", label: "largest violation" },
      }),
    ],
  },
  {
    name: "constants-of-searches",
    title: "Of the polish's three constants, only the aim matters much",
    caption: `The instances are sparse, with n = m = ${n} and Δ = 16. The polish starts from independent rounding, and runs at effort 0.2.`,
    shareY: true,
    panels: Object.keys(POLISH).map((option) => sweep(["polish"], option, MAGNIFIED)),
  },
];

export default {
  title: "Why does each constant have its value?",
  instances: families(128),
  methods: [
    { method: "bansal-nagarajan", legend: "our default", vary: { ...CALIBRATION, ...SHAPES }, only: { family: PLAIN } },
    ...[OUR_LOVETT_MEKA, OUR_RESCALED].map((rival) => ({ ...rival, vary: CALIBRATION, only: SPARSE })),
    {
      method: "gram-schmidt",
      legend: "Gram–Schmidt",
      vary: { robustness: [0.001, 0.005, 0.02, 0.1, 0.5] },
      only: { family: PLAIN },
    },
    { ...LOCAL_LEMMA, vary: { effort: [0.25, 1, 4] }, only: SPARSE },
    ...searches,
  ],
  metrics: ["vs-independent", "violation-first-rows", "violation", "violation-by-group"],
  trials: 12,
  full: { instances: families(512), trials: 40, figures: figures(512) },
  fullMinutes: 25,
  figures: figures(128),
} satisfies Experiment;
