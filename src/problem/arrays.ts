/** 0, 1, …, size − 1. */
export function range(size: number): Int32Array {
  const values = new Int32Array(size);
  for (let k = 0; k < size; k++) values[k] = k;
  return values;
}

/** The indices below `size` that pass `test`, in order. */
export function indicesWhere(size: number, test: (index: number) => boolean): Int32Array {
  const passed = new Int32Array(size);
  let count = 0;
  for (let index = 0; index < size; index++) if (test(index)) passed[count++] = index;
  return passed.slice(0, count);
}

/** The sum of `values` over the indices in `set`, with Neumaier's correction: a million tenths must still add up. */
export function sumOver(set: ArrayLike<number>, values: ArrayLike<number>): number {
  let sum = 0;
  let lost = 0;
  for (let k = 0; k < set.length; k++) {
    const value = values[set[k]];
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

/** The largest of some values that are at least 0, or 0 if there are none. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) if (values[k] > most) most = values[k];
  return most;
}

/** The variables strictly between 0 and 1. */
export function fractionalOf(x: Float64Array): Int32Array {
  const found = new Int32Array(x.length);
  let count = 0;
  // The product spares a branch that no processor can foresee when x is a mix of 0s and 1s.
  for (let i = 0; i < x.length; i++) if (x[i] * (1 - x[i]) > 0) found[count++] = i;
  return count === x.length ? found : found.slice(0, count);
}

/** 1 at each member of `set`, and 0 at the other indices below `size`. */
export function indicator(size: number, set: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(size);
  // An iterator is several times as slow over a long list.
  if (set instanceof Int32Array) for (let k = 0; k < set.length; k++) marks[set[k]] = 1;
  else for (const index of set) marks[index] = 1;
  return marks;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The entries of `values` at some places. */
export function gather(values: ArrayLike<number>, places: Int32Array): Float64Array {
  const entries = new Float64Array(places.length);
  for (let k = 0; k < places.length; k++) entries[k] = values[places[k]];
  return entries;
}

/** The set of a 0/1 vector. */
export function membersOf(x: Uint8Array): Int32Array {
  return indicesWhere(x.length, (i) => x[i] === 1);
}

/** Appends an item to its key's list, which it starts if there is none. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/**
 * Empties long arrays that were in use for a while. They would wait for a full collection, which may not come before
 * the peak. Their memory goes to new objects, which the next small collection frees.
 */
export function release(...arrays: readonly (Int32Array | Float64Array)[]): void {
  const transfer = arrays.map(({ buffer }) => buffer as ArrayBuffer);
  structuredClone(transfer, { transfer });
}
