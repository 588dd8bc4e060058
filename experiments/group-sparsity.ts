import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { BANSAL_NAGARAJAN, INDEPENDENT, OUR_BECK_FIALA, OUR_LOVETT_MEKA, WALK } from "./_shared.js";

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
          x: { of: "level", label: "the group's sparsity Δₖ", log: true },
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
    WALK,
    BANSAL_NAGARAJAN,
    {
      ...BANSAL_NAGARAJAN,
      label: "bansal-nagarajan-groups",
      legend: "Bansal–Nagarajan, told the groups",
      options: { schedule: "paper", groups: true },
    },
    OUR_LOVETT_MEKA,
    OUR_BECK_FIALA,
    INDEPENDENT,
  ],
  metrics: ["violation-by-group"],
  trials: 14,
  full: { ...sized(512, 7), trials: 100 },
  fullMinutes: 4,
} satisfies Experiment;
