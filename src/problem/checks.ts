// Checks on values that come from a caller. `place` is the value's name in the caller's own terms, such as "rows[3]".
import { InputError, unexpected } from "./errors.js";

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (typeof value === "object" && Number.isInteger((value as [] | null)?.length));
}

export function checkObject(value: unknown, place: string, expected: string): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw unexpected(place, value, expected);
}

/** Refuses a field that is not in `known`, since a misspelt one would otherwise be ignored in silence. */
export function checkFields(value: object, place: string, known: readonly string[]): void {
  checkObject(value, place, `an object with some of ${known.join(", ")}`);
  const stranger = Object.keys(value).find((key) => !known.includes(key));
  if (stranger !== undefined) throw unexpected(`a field of ${place}`, stranger, `one of ${known.join(", ")}`);
}

export function checkArray(value: unknown, place: string, length?: number): void {
  if (!isArrayLike(value)) throw unexpected(place, value, "an array");
  if (length !== undefined && value.length !== length) {
    throw new InputError(
      `${place} has ${value.length} ${value.length === 1 ? "entry" : "entries"}; expected ${length}`,
    );
  }
}

/** A whole number from `least` up. */
export function checkWhole(value: unknown, place: string, least: number = 0): number {
  if (!Number.isSafeInteger(value) || (value as number) < least) {
    throw unexpected(place, value, `a whole number, at least ${least}`);
  }
  return value as number;
}

/** A number from `least` to `most`. */
export function checkBetween(value: unknown, place: string, least: number, most: number): number {
  if (typeof value !== "number" || !(value >= least && value <= most)) {
    throw unexpected(
      place,
      value,
      most === Infinity ? `a number, at least ${least}` : `a number from ${least} to ${most}`,
    );
  }
  return value;
}

/** A search's work, as a multiple of its default. */
export function checkEffort(effort: unknown): void {
  checkBetween(effort, "effort", 0, 1e6);
}

export function checkChoice<Name extends string>(value: unknown, place: string, names: readonly Name[]): Name {
  if (!names.includes(value as Name)) throw unexpected(place, value, `one of ${names.join(", ")}`);
  return value as Name;
}

/** A copy of an array of finite numbers. */
export function finiteNumbers(values: ArrayLike<number>, place: string, length?: number): Float64Array {
  checkArray(values, place, length);
  for (let k = 0; k < values.length; k++) {
    if (!Number.isFinite(values[k])) throw unexpected(`${place}[${k}]`, values[k], "a finite number");
  }
  return Float64Array.from(values);
}

/** A copy of an array of numbers that are at least 0, Infinity among them. */
export function nonNegativeNumbers(values: ArrayLike<number>, place: string, length?: number): Float64Array {
  checkArray(values, place, length);
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (typeof value !== "number" || !(value >= 0)) throw unexpected(`${place}[${k}]`, value, "a number, at least 0");
  }
  return Float64Array.from(values);
}

export function badIndex(place: string, found: unknown, size: number): InputError {
  return unexpected(place, found, size > 0 ? `a whole number from 0 to ${size - 1}` : "no index, as there is no item");
}

/** A copy of an array of distinct indices below `size`. */
export function indexSet(values: ArrayLike<number>, place: string, size: number): Int32Array {
  checkArray(values, place);
  // Rising indices cannot repeat, and most long lists rise.
  let seen: Set<number> | undefined;
  for (let k = 0; k < values.length; k++) {
    const index = values[k];
    if (!Number.isInteger(index) || index < 0 || index >= size) throw badIndex(`${place}[${k}]`, index, size);
    if (k > 0 && index <= values[k - 1]) seen ??= new Set(Array.prototype.slice.call(values, 0, k));
    if (seen?.has(index)) throw new InputError(`${place}[${k}] repeats ${index}; expected each index once`);
    seen?.add(index);
  }
  return Int32Array.from(values);
}
