// Small random matroids, each with a test of independence that shares no code with the library, and brute force on them.
import {
  graphicMatroid,
  laminarMatroid,
  linearMatroid,
  oracleMatroid,
  partitionMatroid,
  uniformMatroid,
} from "../../src/matroids/index.js";
import { createRandom, randomIndex, shuffle } from "../../src/problem/random.js";

export const times = (n, make = (k) => k) => Array.from({ length: n }, (_, k) => make(k));
export const total = (set, values) => Array.from(set).reduce((sum, i) => sum + values[i], 0);
export const maskOf = (set) => Array.from(set).reduce((mask, i) => mask | (1 << i), 0);
export const setOf = (mask) => times(12).filter((i) => mask & (1 << i));
export const support = (x) => times(x.length).filter((i) => x[i] === 1);

/** Set SWEEP=20 to run twenty times as many cases. */
export const sweep = (count) => times(count * Number(process.env.SWEEP ?? 1));

export function isForest(edges, set) {
  const labels = new Map();
  const label = (v) => (labels.has(v) ? label(labels.get(v)) : v);
  return set.every((e) => {
    const [u, v] = edges[e].map(label);
    return u !== v && labels.set(u, v);
  });
}

/** Elimination in whole numbers. */
function areIndependent(vectors) {
  const rows = vectors.map((vector) => vector.map(BigInt));
  return rows.every((_, r) => {
    const pivot = rows[r].findIndex((value) => value !== 0n);
    for (let s = r + 1; pivot >= 0 && s < rows.length; s++) {
      rows[s] = rows[s].map((value, c) => value * rows[r][pivot] - rows[r][c] * rows[s][pivot]);
    }
    return pivot >= 0;
  });
}

const within = (sets) => (set) =>
  sets.every(({ indices, max }) => set.filter((i) => indices.includes(i)).length <= max);

const makers = {
  uniform(random, n) {
    const rank = randomIndex(random, n + 2);
    return [uniformMatroid(n, rank), (set) => set.length <= rank];
  },
  partition(random, n) {
    const labels = times(n, () => randomIndex(random, 3));
    const sets = times(3, (b) => ({ indices: times(n).filter((i) => labels[i] === b), max: randomIndex(random, 3) }));
    const matroid = partitionMatroid(
      sets.map(({ indices }) => indices),
      sets.map(({ max }) => max),
    );
    return [matroid, within(sets)];
  },
  laminar(random, n) {
    const nest = (indices) => {
      const cut = 1 + randomIndex(random, indices.length - 1);
      const inner = indices.length > 2 ? [...nest(indices.slice(0, cut)), ...nest(indices.slice(cut))] : [];
      return random() < 0.7 ? [{ indices, max: Math.ceil(indices.length * (0.2 + random() / 2)) }, ...inner] : inner;
    };
    const sets = shuffle(random, nest(shuffle(random, times(n))));
    return [laminarMatroid(n, sets), within(sets)];
  },
  graphic(random, n) {
    const vertices = 2 + randomIndex(random, 6);
    const edges = times(n, () => times(2, () => randomIndex(random, vertices)));
    return [graphicMatroid(vertices, edges), (set) => isForest(edges, set)];
  },
  linear(random, n) {
    const dimension = 1 + randomIndex(random, 5);
    const vectors = times(n, () => times(dimension, () => (random() < 0.4 ? 0 : randomIndex(random, 5) - 2)));
    return [linearMatroid(vectors), (set) => areIndependent(set.map((i) => vectors[i]))];
  },
  // Vectors over the field of two elements, which need not be representable over the reals.
  oracle(random, n) {
    const words = times(n, () => randomIndex(random, 32));
    const test = (set) => {
      const span = new Set([0]);
      return set.every((i) => !span.has(words[i]) && [...span].map((word) => span.add(word ^ words[i])).length > 0);
    };
    return [oracleMatroid(n, test), test];
  },
};

export const KINDS = Object.keys(makers);

/** A matroid on at most 12 elements, with the rank of every subset. */
export function smallCase(kind, seed) {
  const random = createRandom(seed, kind);
  const n = seed % 10 === 0 ? (seed / 10) % 4 : 5 + randomIndex(random, seed % 10 === 1 ? 8 : 6);
  const [matroid, isIndependent] = makers[kind](random, n);
  const ranks = new Int32Array(1 << n);
  const independent = [[]];
  for (let mask = 1; mask < 1 << n; mask++) {
    const set = setOf(mask);
    ranks[mask] = Math.max(...set.map((i) => ranks[mask ^ (1 << i)]));
    if (ranks[mask] < set.length - 1 || !isIndependent(set)) continue;
    ranks[mask] = set.length;
    independent.push(set);
  }
  const bases = independent.filter((set) => set.length === ranks.at(-1));
  return { n, random, matroid, isIndependent, ranks, independent, bases };
}

/** The sum of x over every subset. */
export function subsetSums(x) {
  const sums = new Float64Array(1 << x.length);
  for (let mask = 1; mask < sums.length; mask++)
    sums[mask] = sums[mask & (mask - 1)] + x[31 - Math.clz32(mask & -mask)];
  return sums;
}

export const worstExcess = ({ ranks }, x) => Math.max(...subsetSums(x).map((sum, mask) => sum - ranks[mask]));

/** A mixture of a few bases or independent sets: few make a degenerate point. Some have an LP solver's residue. */
export function pointOf(
  { n, random, independent, bases },
  residue = [0, 0, 1e-12, 1e-9, 1e-8][randomIndex(random, 5)],
) {
  const pool = random() < 0.6 ? bases : random() < 0.5 ? independent : [...bases, bases[0].slice(1)];
  const even = random() < 0.5;
  const weights = times(1 + randomIndex(random, 7), () => (even ? 1 : random() ** 4 + 1e-4));
  const y = new Float64Array(n);
  for (const weight of weights) {
    for (const i of pool[randomIndex(random, pool.length)]) y[i] += weight / total(times(weights.length), weights);
  }
  return y.map((value) => Math.min(1, Math.max(0, (value > 1 - 1e-14 ? 1 : value) + residue * (random() - 0.5))));
}
