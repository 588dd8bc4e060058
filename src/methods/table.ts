import { checkChoice } from "../problem/checks.js";
import { independent } from "./independent.js";
import type { Method } from "./method.js";

/** Every built-in method. The first is the default. */
export const METHODS: readonly Method[] = [independent];

export function methodNamed(name: string): Method {
  const names = METHODS.map((method) => method.name);
  return METHODS[names.indexOf(checkChoice(name, "method", names))];
}
