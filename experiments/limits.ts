import type { Curve, Design, Experiment, Filter, Panel } from "../src/suite/define/experiment.js";
import {
  BANSAL_NAGARAJAN,
  BECK_FIALA,
  comparedMethods,
  doublings,
  type Entry,
  GRAM_SCHMIDT,
  HALVING,
  INDEPENDENT,
  LOCAL_LEMMA,
  LOVETT_MEKA,
  labelsOf,
  lottery,
  OUR_BECK_FIALA,
  OUR_LOVETT_MEKA,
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

const UNBIASED = { of: "vs-best-unbiased", label: "violation / limit" };

const bars = (y: Panel["y"], methods: Entry[]): Panel[] =>
  Object.entries(SMALL_ROWS).map(([title, where]) => ({
    title,
    where,
    x: { of: "method", label: "method" },
    y,
    methods: labelsOf(methods),
  }));

const SHOWN = [INDEPENDENT, WALK, OUR_BECK_FIALA, GRAM_SCHMIDT, lottery()];

const lines = (title: string, where: Filter, limit: Curve): Panel => ({
  title,
  where,
  x: { of: "n", label: "variables n", log: true },
  y: { of: "violation", label: "largest violation", log: true },
  methods: labelsOf(SHOWN),
  curves: [limit],
});

const UNDER_ONE = { label: "always possible", formula: "1" };

/** Every method runs on the small instances, and those in `everywhere` on the others too. */
const sized = (n: number[], everywhere: Entry[]): Pick<Design, "instances" | "methods"> => ({
  instances: [
    ...Object.values(SMALL_ROWS),
    { family: "orders", n, orders: [1, 2] },
    ...["intervals", "hadamard", "dense"].map((family) => ({ family, n })),
  ],
  methods: comparedMethods().map((entry) =>
    labelsOf(everywhere).includes(entry.label) ? entry : { ...entry, only: { n: SMALL } },
  ),
});

const SMALL_NOTE = `There are ${SMALL} variables with a uniform y, and ${SMALL} sets or 3 real rows.`;

const UNBIASED_NOTE = `${SMALL_NOTE} The limit is the least mean violation of any rounding with E[x] = y, computed for each instance. So 1 is the best possible, up to sampling error.`;

export default {
  title: "How far is each method from the best possible?",
  ...sized(doublings(32, 128), SHOWN),
  metrics: ["violation", "vs-best-unbiased", "vs-optimum"],
  trials: 10,
  full: { ...sized(doublings(32, 512), comparedMethods()), trials: 40 },
  fullMinutes: 45,
  figures: [
    {
      name: "limits",
      title: "Against the best rounding with E[x] = y",
      caption: UNBIASED_NOTE,
      panels: bars(UNBIASED, [INDEPENDENT, BANSAL_NAGARAJAN, WALK, GRAM_SCHMIDT, HALVING, lottery()]),
    },
    {
      name: "limits-rivals",
      title: "The earlier algorithms, against the best rounding with E[x] = y",
      caption: UNBIASED_NOTE,
      panels: bars(UNBIASED, [BECK_FIALA, OUR_BECK_FIALA, LOVETT_MEKA, OUR_LOVETT_MEKA]),
    },
    {
      name: "limits-optimum",
      title: "Against the best single answer",
      caption: `${SMALL_NOTE} The optimum is the least violation of all the answers, so 1 is the best possible.`,
      panels: bars({ of: "vs-optimum", label: "violation / optimum" }, [WALK, lottery(), LOCAL_LEMMA, polish()]),
    },
    {
      name: "limits-ordered",
      title: "On ordered rows, where a violation under 1 is always possible",
      caption: "The rows are all the running totals, or n random intervals, and y is uniform. The line at 1 is proved.",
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
      caption:
        "There are n rows, and every variable is ½. No answer is below √n/4 on Hadamard rows: that is proved. Below the " +
        "first-moment line, a random instance is expected to have less than one answer, so a lucky instance may have one.",
      shareY: true,
      panels: [
        lines("Hadamard rows", { family: "hadamard" }, { label: "√n/4", formula: "sqrt(n) / 4" }),
        lines("Random rows", { family: "dense" }, { label: "first moment", formula: "firstMoment(n, n)" }),
      ],
    },
  ],
} satisfies Experiment;
