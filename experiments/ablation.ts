import type { Experiment, Grid, MethodEntry, Panel } from "../src/suite/define/experiment.js";

const families = (n: number): Grid[] => ["dense", "sparse", "mixed"].map((family) => ({ family, n }));

const walkWith = (label: string, options: MethodEntry["options"]): MethodEntry => ({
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

const RIVALS = ["lovett-meka", "beck-fiala"].flatMap((method) => [
  { method, label: method },
  { method, label: `${method} as published`, options: { schedule: "paper" } },
]);

const bars = (y: Panel["y"]): Panel[] =>
  ["dense", "sparse", "mixed"].map((family) => ({
    title: family,
    where: { family },
    x: { of: "method", label: "" },
    y,
  }));

export default {
  title: "What does each part of the walk contribute?",
  instances: families(128),
  methods: [...PARTS, ...RIVALS],
  metrics: ["vs-independent"],
  trials: 24,
  full: { instances: families(1024), trials: 24 },
  figures: [
    {
      name: "ablation",
      title: "The walk with one part changed, and its rivals as published",
      caption: "Small steps are at most ½ long in the scaled coordinates. With no held rows, the walls alone steer.",
      panels: bars({ of: "vs-independent", label: "violation / independent's" }),
    },
    {
      name: "ablation-time",
      title: "What each part costs",
      panels: bars({ of: "seconds", label: "seconds" }),
    },
  ],
} satisfies Experiment;
