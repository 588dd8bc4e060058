import type { Design, Experiment } from "../src/suite/define/experiment.js";

const sized = (n: number, groups: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "group-sparse", n, m: n / 2, delta: 2 ** (groups - 1), groups }],
  figures: [
    {
      name: "group-sparsity",
      title: "Violation in groups of rows with their own sparsity",
      caption:
        "Each variable lies in Δₖ rows of group k. The bound is the remark after Theorem 7, with its constant set to 1.",
      panels: [
        {
          title: `g = ${groups} groups of ${n / 2} rows, n = ${n}`,
          given: { n, g: groups },
          x: { of: "level", label: "Δₖ", log: true },
          y: { of: "violation-by-group", label: "largest violation in the group", log: true },
          curves: [{ label: "√(g Δₖ) log n", formula: "sqrt(g * x) * log(n)" }],
          fit: "x",
        },
      ],
    },
  ],
});

export default {
  title: "Does each group of rows get the violation of its own Δ?",
  ...sized(192, 6),
  methods: [
    "bansal-nagarajan",
    { method: "bansal-nagarajan", label: "the paper's schedule", options: { schedule: "paper" } },
    { method: "bansal-nagarajan", label: "the paper's, with groups", options: { schedule: "paper", groups: true } },
    "independent",
    "beck-fiala",
    "lovett-meka",
  ],
  metrics: ["violation-by-group"],
  trials: 20,
  full: { ...sized(1024, 8), trials: 40 },
} satisfies Experiment;
