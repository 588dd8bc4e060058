// An experiment's results, as they are in memory. docs/experiments.md describes the files.
import type { Figure, Filter } from "../define/experiment.js";
import type { Parameters, Value } from "../define/kind.js";

export const RESULTS_FORMAT: number = 1;

/** A family with a value for each of its parameters. */
export interface Point {
  readonly family: string;
  readonly parameters: Parameters;
}

/** A method at a point. `method` is its label; `option` and `setting` are there if it varies an option. */
export interface Cell extends Point {
  readonly method: string;
  readonly option?: string;
  readonly setting?: Value;
}

/** One method on one instance. */
export interface TrialId extends Cell {
  readonly trial: number;
  readonly seed: number;
}

export interface Observation {
  readonly metric: string;
  readonly level?: number;
  readonly value: number;
}

/** A line of runs.csv. */
export interface Run extends TrialId, Observation {}

/** A line of timings.csv. */
export interface Timing extends TrialId {
  readonly seconds: number;
}

export interface Failure extends TrialId {
  readonly error: string;
}

/** A line of summary.csv. `low` and `high` bound the mean with 95% confidence, given two trials or more. */
export interface Summary extends Cell {
  readonly metric: string;
  readonly level?: number;
  readonly trials: number;
  readonly mean: number;
  readonly low?: number;
  readonly high?: number;
  readonly min: number;
  readonly max: number;
}

/** A method entry with one value of the option that it varies, which `options` includes. */
export interface Variant {
  readonly label: string;
  readonly legend?: string;
  readonly bold?: boolean;
  readonly method: string;
  readonly options: Readonly<Record<string, unknown>>;
  readonly option?: string;
  readonly setting?: Value;
  readonly only?: Filter;
  readonly unbiased?: boolean;
}

export interface Configuration {
  readonly points: readonly Point[];
  readonly methods: readonly Variant[];
  readonly metrics: readonly string[];
  readonly trials: number;
}

export interface Manifest {
  readonly format: number;
  readonly name: string;
  readonly title: string;
  readonly packageVersion: string;
  readonly seed: string;
  readonly full: boolean;
  readonly configuration: Configuration;
  readonly figures: readonly Figure[];
  /** The trials that threw. They have no lines in the tables. */
  readonly failures: readonly Failure[];
}

export interface Results {
  readonly manifest: Manifest;
  readonly runs: readonly Run[];
  readonly summary: readonly Summary[];
  readonly timings: readonly Timing[];
}
