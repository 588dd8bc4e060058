import type { Design, Experiment, Panel } from "../src/suite/define/experiment.js";
import { doublings, INDEPENDENT, ITERATED, LOCAL_LEMMA, lottery, polish, SHORT, WALK } from "./_shared.js";

const family = "expander-network";

/** Each sweep holds the other's parameter at this value. */
const HELD = 8;

const y: Panel["y"] = { of: "overload", label: "largest overload" };

function sized(nodes: number, mostCapacity: number, mostHops: number): Pick<Design, "instances" | "figures"> {
  const instances =
    `A random network of ${nodes} nodes and ${2 * nodes} links. Each pair's flow is spread over four random paths of at ` +
    "most Δ links, and a link's capacity is its load, rounded up.";
  const capacity = doublings(2, mostCapacity);
  const against = (start: string, title: string): Panel => ({
    title: `${title}, ${nodes} nodes, Δ = ${HELD}`,
    where: { start, hops: HELD },
    x: { of: "capacity", label: "mean capacity b", log: true },
    y,
  });
  return {
    instances: [
      { family, nodes, start: ["spread", "vertex"], capacity, hops: HELD },
      { family, nodes, capacity: HELD, hops: doublings(2, mostHops).filter((hops) => hops !== HELD) },
    ],
    figures: [
      {
        name: "routing-capacity",
        title: "Routing: overload against capacity",
        caption:
          `${instances} (a) That flow is rounded. (b) The paths are shortest ones, and what is rounded is an optimal ` +
          "vertex of the LP, which splits few pairs.",
        shareY: true,
        panels: [against("spread", "(a) Spread flow"), against("vertex", "(b) LP vertex")],
      },
      {
        name: "routing-hops",
        title: "Routing: overload against the length of the paths",
        caption: `${instances} That flow is rounded. Longer paths share the same capacity among fewer pairs.`,
        panels: [
          {
            title: `Spread flow, ${nodes} nodes, b = ${HELD}`,
            where: { start: "spread", capacity: HELD },
            x: { of: "hops", label: "hop bound Δ", log: true },
            y,
          },
        ],
      },
    ],
  };
}

const methodsWith = (effort?: number): Design["methods"] => [
  WALK,
  lottery(effort),
  INDEPENDENT,
  ITERATED,
  LOCAL_LEMMA,
  polish(),
];

export default {
  title: "Routing on short paths: how far are the capacities exceeded?",
  ...sized(48, 16, 32),
  methods: methodsWith(SHORT),
  metrics: ["overload"],
  trials: 10,
  full: { ...sized(144, 64, 64), methods: methodsWith(), trials: 24 },
  fullMinutes: 20,
} satisfies Experiment;
