import type { Design, Experiment, MethodEntry, Panel } from "../src/suite/define/experiment.js";
import { BECK_FIALA, type Entry, LOVETT_MEKA, labelsOf, OUR_BECK_FIALA, OUR_LOVETT_MEKA } from "./_shared.js";

const FAMILIES = ["dense", "sparse", "mixed"];

const walkWith = (label: string, options: MethodEntry["options"]): Entry => ({
  method: "bansal-nagarajan",
  label,
  options,
});

const PARTS = [
  walkWith("the whole walk", {}),
  walkWith("no scaling", { walk: { scaling: false } }),
  walkWith("no class sums", { walk: { classSums: false } }),
  walkWith("small steps", { walk: { maxStep: 0.5 } }),
  walkWith("no held rows", { walk: { heldShare: 0 } }),
  walkWith("the paper's schedule", { schedule: "paper" }),
];

const withNormWalls = (form: Entry): Entry => ({
  ...form,
  label: `${form.label}-norm`,
  legend: `${form.legend}, walls ∝ ‖a‖`,
  options: { ...form.options, walls: "norm" },
});

const RIVALS = [
  ...[LOVETT_MEKA, OUR_LOVETT_MEKA].flatMap((form) => [form, withNormWalls(form)]),
  BECK_FIALA,
  OUR_BECK_FIALA,
];

const RATIO = { of: "vs-independent", label: "violation / independent's" };

function sized(n: number): Pick<Design, "instances" | "figures"> {
  const bars = (y: Panel["y"], shown: Entry[]): Panel[] =>
    FAMILIES.map((family) => ({
      title: `${family}, n = m = ${n}`,
      where: { family },
      methods: labelsOf(shown),
      x: { of: "method", label: "" },
      y,
    }));
  const instances = `There are n = m = ${n} variables and rows, and Δ = 16 in the sparse instances.`;
  return {
    instances: FAMILIES.map((family) => ({ family, n })),
    figures: [
      {
        name: "ablation",
        title: "Our default with one part changed",
        caption: `${instances} Small steps are at most ½ long in the scaled coordinates. With no held rows, the walls alone steer.`,
        shareY: true,
        panels: bars(RATIO, PARTS),
      },
      {
        name: "ablation-rivals",
        title: "The rivals, in their published forms and in ours",
        caption: `${instances} Lovett and Meka's walls have one width for all rows, unless they follow each row's norm ‖a‖.`,
        shareY: true,
        panels: bars(RATIO, RIVALS),
      },
      {
        name: "ablation-time",
        title: "What each part of our default costs",
        shareY: true,
        panels: bars({ of: "seconds", label: "seconds" }, PARTS),
      },
    ],
  };
}

export default {
  title: "What does each part of the walk contribute?",
  ...sized(128),
  methods: [...PARTS, ...RIVALS],
  metrics: ["vs-independent"],
  trials: 20,
  full: { ...sized(512), trials: 60 },
  fullMinutes: 15,
} satisfies Experiment;
