// What the suite can run. Each file in catalog/ exports a `catalog`, and experiments use its entries by name.
import type { Method } from "../../methods/method.js";
import type { Random } from "../../problem/random.js";

export type Value = number | string | boolean;

export type Parameters = Readonly<Record<string, Value>>;

/** A seeded source of instances. */
export interface Family<Instance = unknown, Given = object> {
  readonly name: string;
  readonly summary: string;
  /** The kind of trial that its instances are for. "round" by default, whose instances are `Problem`s. */
  readonly kind?: string;
  /** Each parameter's default, or a function that derives it from those listed before: `m: ({ n }) => n`. */
  readonly parameters: Readonly<Record<string, Value | Derived<Given>>>;
  /** The parameters whose text is a path, from the experiment's folder. `make` gets the whole path. */
  readonly paths?: readonly string[];
  /** Draws only from `random`. An `InputError` from here means bad parameters, and stops the run. */
  make(parameters: Given, random: Random): Instance | Promise<Instance>;
}

// These two are written as methods, so that a family or a kind with narrower types still fits in a catalog.
type Derived<Given> = { derive(parameters: Given): Value }["derive"];

/** Measures an answer: one number, or one for each level of something, such as b. Nothing, if it does not apply. */
export type Metric<Instance = unknown, Answer = unknown> = {
  measure(instance: Instance, answer: Answer): Measured | Promise<Measured>;
}["measure"];

export type Measured = number | ReadonlyMap<number, number> | undefined;

/** A method with its options. */
export interface Solver {
  readonly method: string | Method;
  readonly options: Readonly<Record<string, unknown>>;
}

/** A kind of trial: how its instances are solved, and what can be measured of the answer. */
export interface Kind<Instance = unknown, Answer = unknown> {
  readonly name: string;
  readonly methods: readonly string[];
  readonly metrics: Readonly<Record<string, Metric<Instance, Answer>>>;
  /** The only part of a trial that is timed. It must not change the instance, which the next method gets too. */
  solve(instance: Instance, solver: Solver, seed: string): Answer | Promise<Answer>;
  /** Throws an `InputError` for options that no trial could use, before any is run. */
  check?(solver: Solver): void;
  /** Whether E[x] = y. Figures mark the methods for which it is false. */
  unbiased?(solver: Solver): boolean | undefined;
}

export interface Catalog {
  readonly kinds?: readonly Kind[];
  readonly families?: readonly Family[];
}
