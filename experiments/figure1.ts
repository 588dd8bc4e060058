import type { Experiment } from "../src/suite/experiment.js";

export default {
  title: "Figure 1: violation against b, with every scale of b in one instance",
  instances: [{ family: "mixed", n: 512 }],
  methods: ["bansal-nagarajan", "independent", "beck-fiala", "lovett-meka", "rescaled-lovett-meka", "local-lemma"],
  metrics: ["violation-by-b"],
  trials: 12,
} satisfies Experiment;
