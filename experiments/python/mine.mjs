// Runs mine.py beside two of the package's methods. Copy this folder, and then: dround experiment mine.mjs
import { programMethod } from "discrepancy-rounding/experiments";

const mine = programMethod({ name: "mine", command: ["python3", "mine.py"], unbiased: false });

export default {
  title: "Is a greedy rule as good as the walk?",
  instances: [{ family: "dense", n: [32, 64, 128] }],
  methods: [{ method: mine, bold: true }, "bansal-nagarajan", "independent"],
  metrics: ["violation"],
  trials: 20,
};
