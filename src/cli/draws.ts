// `--draws N`: many draws in one run, each with a seed of its own. This file loads nothing heavy: --help needs it.
import type { Command } from "commander";
import { checkLimit, LIMITS } from "../formats/text/limits.js";
import { warn } from "../formats/text/options.js";
import { positiveWhole } from "./options.js";
import { type OnProgress, withProgressBar } from "./progress-bar.js";

export interface DrawFlags {
  readonly seed: string;
  readonly draws?: number;
}

export function addDrawsOption(command: Command): Command {
  const help = "make N draws, each in a column of its own; the first is the one made without this option";
  return command.option("--draws <N>", help, positiveWhole);
}

/** For a command whose draw must not be foreseeable: a run that ends well, but had no --seed, ends with a warning. */
export function warnWithoutSeed(command: Command): Command {
  return command.hook("postAction", () => {
    if (command.getOptionValueSource("seed") !== "default") return;
    warn({}, "with no --seed, this draw is the same for everyone; for a real draw, choose a seed and record it");
  });
}

/** S, S:2, S:3 and so on. Given to --seed, each of them repeats its draw alone. */
export function drawSeeds({ seed, draws = 1 }: DrawFlags): string[] {
  checkLimit("--draws", draws, "draws", LIMITS.dimension);
  return Array.from({ length: draws }, (_, k) => (k === 0 ? seed : `${seed}:${k + 1}`));
}

/** The output's columns: "arm" without --draws, and "arm_1" to "arm_N" with it. */
export function drawColumns(name: string, flags: DrawFlags): string[] {
  return flags.draws === undefined ? [name] : drawSeeds(flags).map((_, k) => `${name}_${k + 1}`);
}

/** Makes each draw, under one progress bar. With no --draws there is one. */
export function runDraws<Draw>(
  label: string,
  flags: DrawFlags,
  draw: (seed: string, onProgress: OnProgress) => Draw,
): Draw[] {
  const seeds = drawSeeds(flags);
  return withProgressBar(label, (onProgress) =>
    seeds.map((seed, k) => {
      onProgress(k / seeds.length);
      return draw(seed, (share) => onProgress((k + share) / seeds.length));
    }),
  );
}
