import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import { type Entry, ITERATED, labelsOf, WALK } from "./_shared.js";

const family = "conflicting-tree";

const MOST_GUESSES = 2000;

const GUESSING: Entry[] = [WALK, ITERATED].map((method) => ({ ...method, options: { maxGuesses: MOST_GUESSES } }));
const NO_GUESS: Entry = { ...WALK, label: "no-guess", legend: "the same with no guess", options: { maxGuesses: 0 } };

/** Each sweep holds the other's parameter at the third of its values. */
function sized(vertices: number, ks: number[], epsilons: number[]): Pick<Design, "instances" | "figures"> {
  const [k, epsilon] = [ks[2], epsilons[2]];
  const sweeps: Omit<Panel, "y">[] = [
    { title: `${vertices} vertices, ε = ${epsilon}`, where: { epsilon }, x: { of: "k", label: "budgets k" } },
    {
      title: `${vertices} vertices, k = ${k}`,
      where: { k },
      x: { of: "epsilon", label: "allowed excess ε", log: true },
    },
  ];
  const instances =
    `Spanning trees of ${vertices} vertices and ${3 * vertices} edges. Each edge splits one total among its k costs, ` +
    "so the budgets conflict, and they are what a random tree spends. A guess forces an edge in or out.";
  const figure = (name: string, title: string, y: Panel["y"], shown: Entry[], note: string) => ({
    name: `budgets-${name}`,
    title,
    caption: `${instances} ${note}`,
    shareY: true,
    panels: sweeps.map((sweep) => ({ ...sweep, y, methods: labelsOf(shown) })),
  });
  const limit = `A search stops at ${MOST_GUESSES} guesses.`;
  return {
    instances: [
      { family, vertices, k: ks, epsilon },
      { family, vertices, k, epsilon: epsilons.filter((other) => other !== epsilon) },
    ],
    figures: [
      figure(
        "guesses",
        "Guesses needed to come within 1 + ε of k budgets",
        { of: "guesses", label: "guesses" },
        GUESSING,
        limit,
      ),
      figure(
        "solved",
        "What guessing gains",
        { of: "solved", label: "share solved within 1 + ε" },
        [GUESSING[0], NO_GUESS],
        limit,
      ),
      figure(
        "seconds",
        "Time needed to come within 1 + ε of k budgets",
        { of: "seconds", label: "seconds", log: true },
        GUESSING,
        limit,
      ),
    ],
  };
}

export default {
  title: "Bases of a matroid under several budgets: how much must be guessed?",
  ...sized(24, [2, 3, 4, 5, 6], [0.04, 0.028, 0.02, 0.014, 0.01]),
  methods: [GUESSING[0], NO_GUESS, GUESSING[1]],
  metrics: ["guesses", "factor", "solved"],
  trials: 20,
  full: { ...sized(60, [2, 3, 4, 6, 8], [0.016, 0.011, 0.008, 0.006, 0.004]), trials: 100 },
  fullMinutes: 12,
} satisfies Experiment;
