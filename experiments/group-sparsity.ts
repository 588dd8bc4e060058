import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { BANSAL_NAGARAJAN, INDEPENDENT, labelsOf, OUR_BECK_FIALA, OUR_LOVETT_MEKA, WALK } from "./_shared.js";

const TOLD = {
  ...BANSAL_NAGARAJAN,
  label: "bansal-nagarajan-groups",
  legend: "Bansal–Nagarajan, told the groups",
  options: { schedule: "paper", groups: true },
};

const PANELS = {
  "(a) Ours, not told the groups": [WALK, OUR_LOVETT_MEKA, OUR_BECK_FIALA, INDEPENDENT],
  "(b) The published form": [BANSAL_NAGARAJAN, TOLD, INDEPENDENT],
};

const sized = (n: number, groups: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "group-sparse", n, m: n / 2, delta: 2 ** (groups - 1), groups }],
  figures: [
    {
      name: "group-sparsity",
      title: "Sparse groups are violated little by any method; the methods differ on the dense ones",
      caption:
        `There are g = ${groups} groups of ${n / 2} rows, and each of the n = ${n} variables lies in Δₖ rows of group k. The remark ` +
        `after Theorem 7 bounds a group by √(g Δₖ) log n. With its constant set to 1, that is ${Math.round(Math.sqrt(groups) * Math.log(n))} ` +
        "already at Δₖ = 1, and is not drawn.",
      shareY: true,
      panels: Object.entries(PANELS).map(([title, methods]) => ({
        title,
        methods: labelsOf(methods),
        x: { of: "level", label: "the group's sparsity Δₖ", log: true },
        y: { of: "violation-by-group", label: "largest violation in the group" },
        fit: "x",
      })),
    },
  ],
});

export default {
  title: "Does each group of rows get the violation of its own Δ?",
  ...sized(192, 6),
  methods: [WALK, BANSAL_NAGARAJAN, TOLD, OUR_LOVETT_MEKA, OUR_BECK_FIALA, INDEPENDENT],
  metrics: ["violation-by-group"],
  trials: 14,
  full: { ...sized(512, 7), trials: 100 },
  fullMinutes: 4,
} satisfies Experiment;
