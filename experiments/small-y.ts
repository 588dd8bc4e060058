import type { Design, Experiment } from "../src/suite/define/experiment.js";
import { doublings } from "./_shared.js";

const LAMBDA = 1.5;

const x = { of: "y", label: "y", log: true };

const sized = (n: number): Pick<Design, "instances" | "figures"> => ({
  instances: [{ family: "dense-partial", n, y: doublings(2 / n, 1 / 2) }],
  figures: [
    {
      name: "small-y",
      title: "One phase of the walk as y shrinks: Theorem 4 against Lovett and Meka",
      caption: `Dense rows, n = m = ${n} and λ = ${LAMBDA}. Lovett and Meka's walls are λ‖a‖, as Theorem 1 states them. Both are drawn for a short row, of n/2 − 2√n variables.`,
      panels: [
        {
          title: `Error, n = m = ${n}, λ = ${LAMBDA}`,
          given: { size: n / 2 - 2 * Math.sqrt(n), lambda: LAMBDA },
          x,
          y: { of: "relative-error", label: "largest |a·y′ − b| / b", log: true },
          curves: [
            { label: "λ√W / b", formula: "lambda / sqrt(size)", method: "bansal-nagarajan" },
            { label: "λ‖a‖ / b", formula: "lambda / (y * sqrt(size))", method: "lovett-meka" },
          ],
          fit: "y",
        },
        { title: "Progress", x, y: { of: "whole-share", label: "share of the variables at 0 or 1" } },
      ],
    },
  ],
});

export default {
  title: "Does Theorem 4's error stay a fixed share of b as y shrinks?",
  ...sized(256),
  methods: [
    { method: "bansal-nagarajan", legend: "Bansal–Nagarajan", options: { lambda: LAMBDA } },
    {
      method: "bansal-nagarajan",
      label: "no class sums",
      legend: "the same with no class sums",
      options: { lambda: LAMBDA, walk: { classSums: false } },
    },
    { method: "lovett-meka", legend: "Lovett–Meka", options: { lambda: LAMBDA } },
  ],
  metrics: ["relative-error", "whole-share"],
  trials: 10,
  full: { ...sized(1024), trials: 40 },
  fullMinutes: 14,
} satisfies Experiment;
