import type { Curve, Design, Experiment, Filter, Panel } from "../src/suite/define/experiment.js";
import {
  comparedMethods,
  doublings,
  type Entry,
  GRAM_SCHMIDT,
  INDEPENDENT,
  labelsOf,
  lottery,
  OUR_BECK_FIALA,
  polish,
  WALK,
} from "./_shared.js";

/** Small enough to list all 2ⁿ answers. */
const SMALL = 18;

const SMALL_ROWS: Readonly<Record<string, Filter & { family: string }>> = {
  "Dense sets, Δ = 9": { family: "sparse", n: SMALL, delta: 9 },
  "Sparse sets, Δ = 4": { family: "sparse", n: SMALL, delta: 4 },
  "Three real rows": { family: "real", n: SMALL, m: 3 },
};

const SHOWN = [INDEPENDENT, WALK, OUR_BECK_FIALA, GRAM_SCHMIDT, lottery(), polish()];

const ALL = comparedMethods();

const bars = (metric: string, label: string, methods: Entry[]): Panel[] =>
  Object.entries(SMALL_ROWS).map(([title, where]) => ({
    title,
    where,
    x: { of: "method", label: "method" },
    y: { of: metric, label },
    methods: labelsOf(methods),
  }));

const lines = (title: string, where: Filter, limit: Curve): Panel => ({
  title,
  where,
  x: { of: "n", label: "variables n", log: true },
  y: { of: "violation", label: "largest violation", log: true },
  methods: labelsOf(SHOWN),
  curves: [limit],
});

const UNDER_ONE = { label: "always possible", formula: "1" };

const sized = (n: number[], everywhere: Entry[]): Pick<Design, "instances" | "methods"> => ({
  instances: [
    ...Object.values(SMALL_ROWS),
    { family: "orders", n, orders: [1, 2] },
    ...["intervals", "hadamard", "dense"].map((family) => ({ family, n })),
  ],
  methods: ALL.map((entry) => (labelsOf(everywhere).includes(entry.label) ? entry : { ...entry, only: { n: SMALL } })),
});

const smallNote = `There are ${SMALL} variables with a uniform y, and ${SMALL} sets or 3 real rows. A bar is the mean ratio of the largest violation to the limit, so 1 is the best possible.`;

export default {
  title: "How far is each method from the best possible?",
  ...sized(doublings(32, 128), SHOWN),
  metrics: ["violation", "vs-best-unbiased", "vs-optimum"],
  trials: 8,
  full: { ...sized(doublings(32, 512), ALL), trials: 40 },
  fullMinutes: 30,
  figures: [
    {
      name: "limits",
      title: "Against the best rounding with E[x] = y",
      caption: `${smallNote} That limit is a mean, so one run can fall below it.`,
      panels: bars(
        "vs-best-unbiased",
        "violation / limit",
        ALL.filter(({ label }) => label !== polish().label && label !== "local-lemma"),
      ),
    },
    {
      name: "limits-optimum",
      title: "Against the best single answer",
      caption: "The instances are the same.",
      panels: bars("vs-optimum", "violation / optimum", ALL),
    },
    {
      name: "limits-ordered",
      title: "On ordered rows, where a violation under 1 is always possible",
      caption: "The rows are all the running totals, or n random intervals, and y is uniform.",
      shareY: true,
      panels: [
        lines("Totals in one order", { family: "orders", orders: 1 }, UNDER_ONE),
        lines("Totals in two orders", { family: "orders", orders: 2 }, UNDER_ONE),
        lines("Intervals", { family: "intervals" }, UNDER_ONE),
      ],
    },
    {
      name: "limits-dense",
      title: "On dense rows, against lower bounds",
      caption: "There are n rows, and every variable is ½.",
      shareY: true,
      panels: [
        lines("Hadamard rows", { family: "hadamard" }, { label: "√n/4", formula: "sqrt(n) / 4" }),
        lines("Random rows", { family: "dense" }, { label: "first moment", formula: "firstMoment(n, n)" }),
      ],
    },
  ],
} satisfies Experiment;
