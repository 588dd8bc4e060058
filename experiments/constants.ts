import type { Experiment, Grid, Panel } from "../src/suite/define/experiment.js";

const families = (n: number): Grid[] => ["dense", "sparse", "mixed"].map((family) => ({ family, n }));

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

/** For the axes' labels. An experiment file imports only types, so a test holds these to the library's values. */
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
};

const RIVALS = ["lovett-meka", "rescaled-lovett-meka"];

const sweep = (methods: string[], option: string, changes: Partial<Panel> = {}): Panel => ({
  title: option.replace("walk.", ""),
  methods,
  where: { option },
  x: { of: "setting", label: `value (the default is ${DEFAULTS[option]})`, log: !/held|foresight/.test(option) },
  y: { of: "vs-independent", label: "violation / independent's" },
  ...changes,
});

const WALK = ["bansal-nagarajan"];

export default {
  title: "Why does each constant have its value?",
  instances: families(128),
  methods: [
    { method: "bansal-nagarajan", vary: { ...CALIBRATION, ...SHAPES } },
    ...RIVALS.map((method) => ({ method, vary: CALIBRATION, only: { family: "sparse" } })),
    { method: "gram-schmidt", vary: { robustness: [0.001, 0.005, 0.02, 0.1, 0.5] } },
    { method: "local-lemma", vary: { effort: [0.25, 1, 4] }, only: { family: "sparse" } },
  ],
  metrics: ["vs-independent", "violation-first-rows"],
  trials: 12,
  full: { instances: families(512), trials: 40 },
  figures: [
    {
      name: "constants",
      title: "The walk's constants, one at a time",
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
      title: "The rivals' constants, on sparse instances unless named",
      panels: [
        ...Object.keys(CALIBRATION).map((option) => sweep(RIVALS, option)),
        sweep(["local-lemma"], "effort"),
        sweep(["gram-schmidt"], "robustness"),
      ],
    },
  ],
} satisfies Experiment;
