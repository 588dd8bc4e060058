import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";

const MOST_GUESSES = 500;

/** Each sweep holds the other's parameter at the third of its values. */
function sized(vertices: number, ks: number[], epsilons: number[]): Pick<Design, "instances" | "figures"> {
  const [k, epsilon] = [ks[2], epsilons[2]];
  const sweeps: Omit<Panel, "y">[] = [
    { title: `ε = ${epsilon}`, where: { epsilon }, x: { of: "k", label: "budgets k", log: true } },
    { title: `k = ${k}`, where: { k }, x: { of: "epsilon", label: "ε", log: true } },
  ];
  return {
    instances: [
      { family: "budgeted-tree", vertices, k: ks, epsilon },
      { family: "budgeted-tree", vertices, k, epsilon: epsilons.filter((other) => other !== epsilon) },
    ],
    figures: ["guesses", "seconds"].map((of) => ({
      name: `budgets-${of}`,
      title: `Spanning trees under k budgets: ${of} to come within 1 + ε`,
      caption: `${vertices} vertices and ${3 * vertices} edges. The budgets are what a planted tree spends. A search stops at ${MOST_GUESSES} guesses, and the metric solved says how many finished.`,
      panels: sweeps.map((sweep) => ({ ...sweep, y: { of, label: of, log: of === "seconds" } })),
    })),
  };
}

export default {
  title: "Bases of a matroid under several budgets: how much must be guessed?",
  ...sized(60, [2, 4, 8, 12, 16], [0.02, 0.014, 0.01, 0.007, 0.005]),
  methods: ["bansal-nagarajan", "iterated"].map((method) => ({ method, options: { maxGuesses: MOST_GUESSES } })),
  metrics: ["guesses", "factor", "solved"],
  trials: 10,
  full: { ...sized(200, [2, 4, 8, 16, 32], [0.008, 0.004, 0.003, 0.002, 0.001]), trials: 30 },
} satisfies Experiment;
