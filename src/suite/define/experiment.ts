// The experiment file. Apart from the methods, families and metrics that it may bring, it is plain JSON.
import type { Method } from "../../methods/method.js";
import type { Family, Metric, Value } from "./kind.js";

/** For some of `family`, the parameters, `option`, `setting` and `level`: the value to keep, or a list of them. */
export type Filter = Readonly<Record<string, Value | readonly Value[]>>;

/** A family and its parameters. Lists are crossed: `{ family: "dense", n: [64, 128], m: 256 }` is two points. */
export interface Grid {
  readonly family: string | Family;
  readonly [parameter: string]: Value | readonly Value[] | Family;
}

/** In an experiment, a method may take its time. */
export interface AsyncMethod extends Omit<Method, "round"> {
  round(...given: Parameters<Method["round"]>): Promise<Uint8Array>;
}

export interface MethodEntry {
  readonly method: string | Method | AsyncMethod;
  /** Its name in files and in a panel's `methods`. By default the method's, with " + polish" if it is polished. */
  readonly label?: string;
  /** Its name in legends and tables, as a paper would print it. By default its label. */
  readonly legend?: string;
  /** Draws its curve heavier than the rest, in place of our default's. */
  readonly bold?: boolean;
  readonly options?: Readonly<Record<string, unknown>>;
  /** Runs it once for each value of each option here, one option at a time: `{ "walk.spread": [0.1, 0.25] }`. */
  readonly vary?: Readonly<Record<string, readonly Value[]>>;
  /** Runs it only at these points. */
  readonly only?: Filter;
}

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
}

/** A line from a formula, such as a proved bound. */
export interface Curve {
  readonly label: string;
  /** In mathjs's syntax. It may use `x`, the axis's own name, and the numbers in the panel's `given` and `where`. */
  readonly formula: string;
  /** The method whose colour it takes. */
  readonly method?: string;
}

export interface Panel {
  readonly title: string;
  /** `of` is a parameter, a metric, or "level", "setting", "seconds", or "method" for bars. */
  readonly x: Axis & { readonly of: string; readonly range?: readonly [number, number] };
  /**
   * `of` is a metric, or "seconds". With none, the panel has only curves, over `x.range`. `per` is a formula, such as a
   * bound, that the measurements are divided by: curves that rise together then lie flat and apart. A `fit`
   * is made before dividing.
   */
  readonly y: Axis & { readonly of?: string; readonly per?: string };
  readonly where?: Filter;
  /** The labels of the methods to show. All by default. */
  readonly methods?: readonly string[];
  readonly curves?: readonly Curve[];
  readonly given?: Readonly<Record<string, number>>;
  /** Fits y = c·uᵖ to each method, where u is this formula: "n", say, or "log(2 + m / 256)". */
  readonly fit?: string;
  /** At each x, shows only the largest value of any trial on these families, with its tag: `{ dense: "D", sparse: "S" }`. */
  readonly worst?: Readonly<Record<string, string>>;
}

export interface Figure {
  /** The files are NAME.svg and NAME.png. */
  readonly name: string;
  readonly title: string;
  readonly caption?: string;
  /** Whether all the panels have one range of y, so that they can be compared. */
  readonly shareY?: boolean;
  readonly panels: readonly Panel[];
}

/** The fields that `--full`, or a notebook, may replace. */
export interface Design {
  readonly instances: readonly Grid[];
  readonly methods: readonly (string | Method | AsyncMethod | MethodEntry)[];
  readonly metrics: readonly (string | { readonly name: string; readonly measure: Metric })[];
  /** The number of instances drawn at each point. */
  readonly trials: number;
  readonly figures?: readonly Figure[];
}

export interface Experiment extends Design {
  /** The version of this format. It may be left out. */
  readonly version?: 1;
  /** One line, for `--list`. */
  readonly title: string;
  readonly full?: Partial<Design>;
  /** The minutes that `--full` is expected to take on one core. */
  readonly fullMinutes?: number;
}
