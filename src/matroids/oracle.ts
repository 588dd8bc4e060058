import { checkWhole } from "../problem/checks.js";
import { InputError, showSet, unexpected } from "../problem/errors.js";
import type { Growing } from "./independence.js";
import { type Matroid, matroidOf } from "./matroid.js";

/** Any matroid on n elements, given by a test of independence. The test gets a fresh array, in no particular order. */
export function oracleMatroid(n: number, isIndependent: (set: number[]) => boolean): Matroid {
  checkWhole(n, "n");
  if (typeof isIndependent !== "function") throw unexpected("isIndependent", isIndependent, "a function of a set");
  const ask = (set: number[]): boolean => {
    const answer = isIndependent(set);
    if (typeof answer !== "boolean") throw unexpected(`isIndependent(${showSet(set)})`, answer, "true or false");
    return answer;
  };
  if (!ask([])) throw new InputError("isIndependent({}) is false; expected true, as in every matroid");
  return matroidOf({
    size: n,
    grow(): Growing {
      const members: number[] = [];
      return { fits: (element) => ask([...members, element]), add: (element) => void members.push(element) };
    },
  });
}
