import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import { WALK } from "./_shared.js";

const NOMINAL = [{ label: "5%", formula: "0.05" }];
const DESIGNS = ["bansal-nagarajan", "spread", "cube"];
const MISS = "share of intervals that miss";

const TOTALS = {
  "error-balanced": "A balanced column",
  "error-related": "A balanced column plus noise",
  "error-curved": "A curve of a balanced column",
  "error-unrelated": "An unrelated column",
};

function sized(units: number, sizes: number[], draws: number): Pick<Design, "instances" | "figures"> {
  const size = sizes[sizes.length - 1];
  const setting = `Each population has ${units} units, drawn in proportion to a lognormal size and balanced on four columns, and gives ${draws} samples.`;
  const byNoise = (title: string, of: string): Panel => ({
    title,
    where: { size },
    methods: DESIGNS,
    x: { of: "level", label: "noise, over the unit's size", log: true },
    y: { of, label: MISS },
    curves: NOMINAL,
  });
  return {
    instances: [{ family: "population", units, size: sizes, draws }],
    figures: [
      {
        name: "surveys-coverage",
        title: "How often the 95% interval misses a total, as the column grows more skewed",
        caption: `${setting} The estimated column is the size times lognormal noise.`,
        shareY: true,
        panels: sizes.map((n) => ({
          title: `Samples of ${n} from ${units}`,
          where: { size: n },
          methods: DESIGNS,
          x: { of: "level", label: "σ of the noise's logarithm" },
          y: { of: "misses-by-skew", label: MISS },
          curves: NOMINAL,
        })),
      },
      {
        name: "surveys-imbalance",
        title: `Intervals for a column that is nearly a balanced one, in samples of ${size} from ${units}`,
        caption: `${setting} The estimated column is a balanced one plus normal noise. The imbalance is the error that comes from missing the balanced totals.`,
        shareY: true,
        panels: [
          byNoise("From the standard error alone", "plain-misses-by-noise"),
          byNoise("With the imbalance, as estimate gives them", "misses-by-noise"),
        ],
      },
      {
        name: "surveys-price",
        title: `What balancing does to each sort of total, in samples of ${size} from ${units}`,
        caption: `${setting} The error is the root mean square, over that of a sample that balances nothing, by Hájek's approximation.`,
        shareY: true,
        panels: Object.entries(TOTALS).map(([of, title]) => ({
          title,
          where: { size },
          x: { of: "method", label: "" },
          y: { of, label: "error, over no balancing" },
        })),
      },
    ],
  };
}

export default {
  title: "Surveys: do the 95% intervals hold, and what does balancing cost the other totals?",
  ...sized(480, [30, 120], 15),
  methods: [
    WALK,
    { method: "bansal-nagarajan", label: "spread", legend: "the same, spread", options: { spread: true } },
    {
      method: "bansal-nagarajan",
      label: "no dominant stage",
      legend: "the same, no dominant stage",
      options: { dominantFirst: false },
    },
    { method: "cube", legend: "Cube method" },
  ],
  metrics: ["misses-by-skew", "misses-by-noise", "plain-misses-by-noise", ...Object.keys(TOTALS)],
  trials: 12,
  full: { ...sized(3000, [30, 120, 480], 100), trials: 40 },
  fullMinutes: 45,
} satisfies Experiment;
