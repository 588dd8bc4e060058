import type { Design, Experiment, Panel } from "../src/suite/experiment.js";

const MEASURES = { guesses: "guesses", seconds: "seconds" };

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
    figures: Object.entries(MEASURES).map(([of, label]) => ({
      name: `budgets-${of}`,
      title: `Spanning trees under k budgets: ${label} to come within 1 + ε`,
      caption: `${vertices} vertices and ${3 * vertices} edges. The budgets are what a planted tree spends.`,
      panels: sweeps.map((sweep) => ({ ...sweep, y: { of, label, log: of === "seconds" } })),
    })),
  };
}

export default {
  title: "Bases of a matroid under several budgets: how much must be guessed?",
  ...sized(60, [2, 4, 8, 16], [0.04, 0.02, 0.01, 0.005]),
  methods: ["bansal-nagarajan", "iterated"],
  metrics: ["guesses", "factor", "solved"],
  trials: 10,
  full: { ...sized(100, [2, 4, 8, 16, 32], [0.02, 0.01, 0.005, 0.002]), trials: 30 },
} satisfies Experiment;
