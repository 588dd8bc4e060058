import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import { ARM_METHODS, ARM_METRICS, armsDesign } from "./_arms.js";
import type { Entry } from "./_shared.js";

const NOMINAL = [{ label: "5%", formula: "0.05" }];
const MISS = "share of intervals that miss";
const COVARIATES = ["normal", "lognormal", "outlier"];

const only = { family: ["frame", "population"] };

const METHODS: Entry[] = [
  { method: "bansal-nagarajan", label: "bansal-nagarajan", legend: "sample (ours)", only },
  {
    method: "bansal-nagarajan",
    label: "dominant first",
    legend: "sample, dominant stage",
    options: { dominantFirst: true },
    only,
  },
  {
    method: "bansal-nagarajan",
    label: "spread",
    legend: "sample, spread",
    options: { spread: true },
    only: { family: "population" },
  },
  { method: "cube", label: "cube", legend: "cube method", only },
];

const labels = METHODS.map(({ label }) => label);

/** Samples with equal probabilities, as the covariates' tails grow. */
function frames(units: number, size: number, draws: number): Required<Pick<Design, "instances" | "figures">> {
  const setting =
    `Each population of ${units} gives ${draws} samples of ${size}, balanced on two covariates: normal, lognormal with σ = 2, ` +
    "or normal but for one value of 60. A column with the tail is the first covariate times lognormal noise. " +
    "One without it is that covariate before it was given its tail, plus as much noise.";
  const panel = (title: string, y: Panel["y"]): Panel => ({
    title,
    where: { family: "frame" },
    methods: labels.filter((label) => label !== "spread"),
    x: { of: "covariates", label: "covariates" },
    y,
  });
  const label = "error, over no balancing";
  return {
    instances: [{ family: "frame", units, size, covariates: COVARIATES, draws }],
    figures: [
      {
        name: "surveys-misses",
        title: "How often a 95% interval misses its total",
        caption: `${setting} A sound interval misses 5% of the time.`,
        shareY: true,
        panels: [
          { ...panel("A column with the tail", { of: "misses-related", label: MISS }), curves: NOMINAL },
          { ...panel("A column without the tail", { of: "misses-curved", label: MISS }), curves: NOMINAL },
        ],
      },
      {
        name: "surveys-price",
        title: "What balancing does to the error of a total",
        caption: `${setting} The error is the root mean square, over that of a simple random sample.`,
        shareY: true,
        panels: [
          panel("A balanced column", { of: "error-balanced", label }),
          panel("A column with the tail", { of: "error-related", label }),
          panel("A column without the tail", { of: "error-curved", label }),
        ],
      },
    ],
  };
}

/** Samples in proportion to size, as the estimated column changes. */
function populations(units: number, sizes: number[], draws: number): Required<Pick<Design, "instances" | "figures">> {
  const size = sizes[sizes.length - 1];
  const setting = `Each population has ${units} units, drawn in proportion to a lognormal size and balanced on four columns, and gives ${draws} samples.`;
  const panel = (title: string, n: number, x: Omit<Panel["x"], "of">, of: string): Panel => ({
    title,
    where: { family: "population", size: n },
    methods: labels,
    x: { of: "level", ...x },
    y: { of, label: MISS },
    curves: NOMINAL,
  });
  const noise = { label: "noise, over the unit's size", log: true };
  const skew = { label: "σ of the noise's logarithm" };
  return {
    instances: [{ family: "population", units, size: sizes, draws }],
    figures: [
      {
        name: "surveys-coverage",
        title: "How often a 95% interval misses, as a column that nothing predicts grows more skewed",
        caption: `${setting} The estimated column is the size times lognormal noise.`,
        shareY: true,
        panels: sizes.map((n) => panel(`Samples of ${n} from ${units}`, n, skew, "misses-by-skew")),
      },
      {
        name: "surveys-imbalance",
        title: `Intervals for a column that is nearly a balanced one, in samples of ${size} from ${units}`,
        caption: `${setting} The estimated column is a balanced one plus normal noise. The imbalance is the error that comes from missing the balanced totals.`,
        shareY: true,
        panels: [
          panel("From the standard error alone", size, noise, "plain-misses-by-noise"),
          panel("With the imbalance", size, noise, "misses-by-noise"),
        ],
      },
    ],
  };
}

function joined(...parts: Required<Pick<Design, "instances" | "figures">>[]): Pick<Design, "instances" | "figures"> {
  return { instances: parts.flatMap((part) => part.instances), figures: parts.flatMap((part) => part.figures) };
}

export default {
  title: "Surveys and trials: do intervals and tests hold after a balanced draw, and what does the balance cost?",
  ...joined(frames(120, 40, 30), populations(480, [120], 10), armsDesign(50, 120)),
  methods: [...METHODS, ...ARM_METHODS],
  metrics: [
    ...["related", "curved", "by-skew", "by-noise"].map((name) => `misses-${name}`),
    "plain-misses-by-noise",
    ...["balanced", "related", "curved", "unrelated"].map((name) => `error-${name}`),
    ...ARM_METRICS,
  ],
  trials: 12,
  full: { ...joined(frames(300, 100, 200), populations(3000, [30, 120, 480], 100), armsDesign(100, 2000)), trials: 30 },
  fullMinutes: 80,
} satisfies Experiment;
