// The part of the experiment `surveys` that is about the arms of a trial.
import type { Design, Figure, Panel } from "../src/suite/define/experiment.js";
import type { Entry } from "./_shared.js";

const only = { family: "cohort" };
const PHI = [0.01, 0.1, 0.5, 0.9];

const COVARIATES = { normal: "Normal", lognormal: "Lognormal", outlier: "One outlier" };

export const ARM_METHODS: Entry[] = [
  { method: "bansal-nagarajan", label: "assign", legend: "assign (ours)", only },
  {
    method: "bansal-nagarajan",
    label: "assign, dominant first",
    legend: "ours, dominant stage",
    options: { dominantFirst: true },
    only,
  },
  { method: "gram-schmidt", label: "gram-schmidt", legend: "Gram–Schmidt walk", vary: { robustness: PHI }, only },
  { method: "complete-randomisation", label: "complete-randomisation", legend: "complete randomisation", only },
];

export const ARM_METRICS = ["arms-imbalance", "arms-error", "worst-outcome", "false-rejections"];

export function armsDesign(patients: number, draws: number): Pick<Design, "instances"> & { figures: Figure[] } {
  const setting =
    `Each cohort of ${patients} patients is split in two ${draws} times. Its two covariates are normal, lognormal with σ = 2, ` +
    `or normal but for one value of 60. The Gram–Schmidt walk runs through φ = ${PHI.join(", ")}, from the left. ` +
    "Imbalance is the covariates' root mean square difference between the arms.";
  const panels = (y: Panel["y"], curves?: Panel["curves"]): Panel[] =>
    Object.entries(COVARIATES).map(([covariates, title]) => ({
      title,
      where: { ...only, covariates },
      methods: ARM_METHODS.map(({ label }) => label),
      x: { of: "arms-imbalance", label: "imbalance, over chance's" },
      y,
      curves,
    }));
  const outcome = "The outcome is the first covariate before it was given its tail, plus as much noise.";
  return {
    instances: [{ ...only, patients, covariates: Object.keys(COVARIATES), draws }],
    figures: [
      {
        name: "arms-price",
        title: "The price of balanced arms: the variance of the worst outcome",
        caption: `${setting} The worst outcome is found on four fifths of the draws and measured on the rest, which errs low. Lower left is better.`,
        shareY: true,
        panels: panels({ of: "worst-outcome", label: "worst variance, over coins'", log: true }),
      },
      {
        name: "arms-rejections",
        title: "How often a t-test finds an effect where there is none",
        caption: `${setting} ${outcome} A design above the 5% line misleads the test.`,
        shareY: true,
        panels: panels({ of: "false-rejections", label: "share of tests that reject", log: true }, [
          { label: "5%", formula: "0.05" },
        ]),
      },
      {
        name: "arms-error",
        title: "What balanced arms do to the error of an estimated effect",
        caption: `${setting} ${outcome} Perfect balance on it would give 0.71.`,
        shareY: true,
        panels: panels({ of: "arms-error", label: "error, over chance's" }),
      },
    ],
  };
}
