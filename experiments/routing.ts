import type { Design, Experiment, Figure, Panel } from "../src/suite/define/experiment.js";

const NETWORKS = ["grid", "expander", "geometric"];
const STARTS = { spread: "spread out", vertex: "LP vertex" };

function figure(name: string, title: string, x: Panel["x"], fixed: Record<string, number>, nodes: number): Figure {
  const settings = Object.entries({ nodes, ...fixed }).map(([key, value]) => `${key} = ${value}`);
  return {
    name,
    title,
    caption:
      `${settings.join(", ")}. Each pair is spread over four random paths, and each capacity is that load, rounded up. ` +
      "Above, the paths wander up to the hop bound, and that routing is rounded. Below, they are shortest, and the " +
      "LP's optimal vertex is rounded.",
    panels: Object.entries(STARTS).flatMap(([start, words]) =>
      NETWORKS.map((network) => ({
        title: `${network}, ${words}`,
        where: { family: `${network}-network`, start, ...fixed },
        x,
        y: { of: "overload", label: "largest overload" },
      })),
    ),
  };
}

/** Each sweep holds the other's parameter at the second of its values. */
function sized(nodes: number, capacities: number[], hopBounds: number[]): Pick<Design, "instances" | "figures"> {
  const [capacity, hops] = [capacities[1], hopBounds[1]];
  return {
    instances: NETWORKS.flatMap((network) => {
      const common = { family: `${network}-network`, nodes, start: Object.keys(STARTS) };
      return [
        { ...common, capacity: capacities, hops },
        { ...common, capacity, hops: hopBounds.filter((bound) => bound !== hops) },
      ];
    }),
    figures: [
      figure(
        "routing-capacity",
        "Overload against capacity",
        { of: "capacity", label: "mean capacity b", log: true },
        { hops },
        nodes,
      ),
      figure(
        "routing-hops",
        "Overload against the hop bound",
        { of: "hops", label: "hop bound Δ" },
        { capacity },
        nodes,
      ),
    ],
  };
}

export default {
  title: "Routing on short paths: how far are the capacities exceeded?",
  ...sized(49, [2, 8, 32], [3, 6, 9, 12]),
  methods: [
    "bansal-nagarajan",
    "independent",
    "iterated",
    "local-lemma",
    { method: "bansal-nagarajan", options: { polish: true } },
    { method: "independent", options: { polish: true } },
  ],
  metrics: ["overload"],
  trials: 4,
  full: { ...sized(144, [2, 8, 16, 32, 64], [4, 8, 12, 16, 24]), trials: 16 },
} satisfies Experiment;
