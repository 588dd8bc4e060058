import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import {
  comparedMethods,
  doublings,
  GRAM_SCHMIDT,
  INDEPENDENT,
  labelsOf,
  lottery,
  OUR_BECK_FIALA,
  SHORT,
  sweepFigures,
  WALK,
} from "./_shared.js";

const STRUCTURED = { hadamard: "Hadamard rows", geometric: "Points in boxes" };

/** The methods that also run on the structured families. */
const FEW = labelsOf([WALK, OUR_BECK_FIALA, GRAM_SCHMIDT, lottery(), INDEPENDENT]);

const axes: Pick<Panel, "x" | "y" | "fit"> = {
  x: { of: "n", label: "variables n", log: true },
  y: { of: "violation", label: "largest violation", log: true },
  fit: "n",
};

const sized = (n: number[], effort?: number): Pick<Design, "instances" | "methods"> => ({
  instances: ["dense", ...Object.keys(STRUCTURED)].map((family) => ({ family, n })),
  methods: comparedMethods(effort).map((method) =>
    FEW.includes(method.label) ? method : { ...method, only: { family: "dense" } },
  ),
});

export default {
  title: "Does the violation grow as √n?",
  ...sized(doublings(16, 128), SHORT),
  metrics: ["violation"],
  trials: 6,
  full: { ...sized(doublings(32, 1024)), trials: 16 },
  figures: [
    ...sweepFigures(
      {
        name: "sweep-n",
        title: "Violation against n",
        sizes: "dense, m = n",
        instances: "Each of the m = n rows holds a random half of the variables, all of value ½.",
        panel: { ...axes, where: { family: "dense" } },
      },
      { label: "√(n log(2 + m/n))", formula: "sqrt(n * log(3))" },
    ),
    {
      name: "sweep-n-structured",
      title: "Violation against n, on rows with structure",
      caption:
        "There are m = n rows, and every variable is ½. The rows are the +1 entries of a Hadamard matrix, where no " +
        "rounding does better than about √n/4, or random boxes over random points of a square, where far less is possible.",
      shareY: true,
      panels: Object.entries(STRUCTURED).map(([family, title]) => ({
        ...axes,
        title: `${title}, m = n`,
        where: { family },
        methods: FEW,
      })),
    },
  ],
  fullMinutes: 9,
} satisfies Experiment;
