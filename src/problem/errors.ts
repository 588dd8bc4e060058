/** The input is malformed or past a stated limit. The message names the place, what was found and what was expected. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** The input is well formed, but what it asks for does not exist. */
export class InfeasibleError extends Error {
  override readonly name: string = "InfeasibleError";
}

/** A value as an error message shows it: short, and with text in quotes. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  return "length" in value ? `an array of ${value.length}` : "an object";
}

/** The error for a wrong value: "y[3] is NaN; expected a number in [0, 1]". */
export function unexpected(place: string, found: unknown, expected: string): InputError {
  return new InputError(`${place} is ${show(found)}; expected ${expected}`);
}

/** The members of a set as an error message shows them: the first few, and how many there are. */
export function showSet(members: ArrayLike<number>): string {
  const first = Array.from({ length: Math.min(members.length, 12) }, (_, k) => members[k]).join(", ");
  return members.length > 12 ? `{${first}, … (${members.length} in all)}` : `{${first}}`;
}

/** The point breaks a constraint of its polytope, and `set` holds the variables of that constraint. */
export class OutsidePolytopeError extends InputError {
  readonly set: readonly number[];

  constructor(set: ArrayLike<number>, sum: number, bound: number) {
    const side = sum > bound ? "at most" : "at least";
    const found = Number(sum.toPrecision(12));
    super(`y is outside the polytope: it sums to ${found} on the set ${showSet(set)}; expected ${side} ${bound}`);
    this.set = Array.from(set);
  }
}
