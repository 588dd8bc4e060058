import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** The HiGHS solver, loaded on first use so that importing the library stays cheap. Dispose of each model it makes. */
export function loadHighs(): Promise<Highs> {
  // Under nodenext the package's types describe its CommonJS build, where the loader is one level deeper.
  loading ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loading;
}
