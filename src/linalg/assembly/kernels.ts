// AssemblyScript: the dense kernels in WebAssembly SIMD. ../plain-kernels.ts does the same arithmetic in the same
// order, so both give the same bits. Arguments are byte addresses, and every length is even.
//
// A matrix is `count` vectors of `length` doubles, `stride` doubles apart. Several are taken at a time, so that
// one load of the shared operand serves them all.

export { cheapestPair, laneRises, reweighLanes } from "./lanes";

function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** out[r] = matrix[r] · vector */
export function dots(matrix: usize, stride: usize, count: usize, length: usize, vector: usize, out: usize): void {
  const step = stride << 3;
  const end = length << 3;
  let r: usize = 0;
  for (; r + 4 <= count; r += 4) {
    const a = matrix + r * step;
    const b = a + step;
    const c = b + step;
    const d = c + step;
    let sumA = f64x2.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    for (let at: usize = 0; at < end; at += 16) {
      const v = v128.load(vector + at);
      sumA = addProduct(sumA, v128.load(a + at), v);
      sumB = addProduct(sumB, v128.load(b + at), v);
      sumC = addProduct(sumC, v128.load(c + at), v);
      sumD = addProduct(sumD, v128.load(d + at), v);
    }
    store<f64>(out + (r << 3), sumLanes(sumA));
    store<f64>(out + (r << 3), sumLanes(sumB), 8);
    store<f64>(out + (r << 3), sumLanes(sumC), 16);
    store<f64>(out + (r << 3), sumLanes(sumD), 24);
  }
  for (; r < count; r++) {
    const a = matrix + r * step;
    let sum = f64x2.splat(0);
    for (let at: usize = 0; at < end; at += 16) sum = addProduct(sum, v128.load(a + at), v128.load(vector + at));
    store<f64>(out + (r << 3), sumLanes(sum));
  }
}

/** The first index from `r` on whose weight is not zero, or one that is at least `count`. */
function nextWeighted(weights: usize, r: usize, count: usize): usize {
  while (r < count && load<f64>(weights + (r << 3)) === 0) r++;
  return r;
}

/** out += Σ weights[r] · matrix[r]. Vectors of weight zero cost nothing. */
export function combine(matrix: usize, stride: usize, count: usize, length: usize, weights: usize, out: usize): void {
  const step = stride << 3;
  const end = length << 3;
  let r = nextWeighted(weights, 0, count);
  while (r < count) {
    const s = nextWeighted(weights, r + 1, count);
    const t = nextWeighted(weights, s + 1, count);
    const u = nextWeighted(weights, t + 1, count);
    const a = matrix + r * step;
    const weightA = v128.load64_splat(weights + (r << 3));
    if (u >= count) {
      for (let at: usize = 0; at < end; at += 16) {
        v128.store(out + at, addProduct(v128.load(out + at), weightA, v128.load(a + at)));
      }
      r = s;
      continue;
    }
    const b = matrix + s * step;
    const c = matrix + t * step;
    const d = matrix + u * step;
    const weightB = v128.load64_splat(weights + (s << 3));
    const weightC = v128.load64_splat(weights + (t << 3));
    const weightD = v128.load64_splat(weights + (u << 3));
    for (let at: usize = 0; at < end; at += 16) {
      let sum = addProduct(v128.load(out + at), weightA, v128.load(a + at));
      sum = addProduct(sum, weightB, v128.load(b + at));
      sum = addProduct(sum, weightC, v128.load(c + at));
      v128.store(out + at, addProduct(sum, weightD, v128.load(d + at)));
    }
    r = nextWeighted(weights, u + 1, count);
  }
}

/** matrix[r] += weights[r] · vector. Vectors of weight zero cost nothing. */
export function rankOne(
  matrix: usize,
  stride: usize,
  count: usize,
  length: usize,
  weights: usize,
  vector: usize,
): void {
  const step = stride << 3;
  const end = length << 3;
  let r = nextWeighted(weights, 0, count);
  while (r < count) {
    const s = nextWeighted(weights, r + 1, count);
    const t = nextWeighted(weights, s + 1, count);
    const u = nextWeighted(weights, t + 1, count);
    const a = matrix + r * step;
    const weightA = v128.load64_splat(weights + (r << 3));
    if (u >= count) {
      for (let at: usize = 0; at < end; at += 16) {
        v128.store(a + at, addProduct(v128.load(a + at), weightA, v128.load(vector + at)));
      }
      r = s;
      continue;
    }
    const b = matrix + s * step;
    const c = matrix + t * step;
    const d = matrix + u * step;
    const weightB = v128.load64_splat(weights + (s << 3));
    const weightC = v128.load64_splat(weights + (t << 3));
    const weightD = v128.load64_splat(weights + (u << 3));
    for (let at: usize = 0; at < end; at += 16) {
      const v = v128.load(vector + at);
      v128.store(a + at, addProduct(v128.load(a + at), weightA, v));
      v128.store(b + at, addProduct(v128.load(b + at), weightB, v));
      v128.store(c + at, addProduct(v128.load(c + at), weightC, v));
      v128.store(d + at, addProduct(v128.load(d + at), weightD, v));
    }
    r = nextWeighted(weights, u + 1, count);
  }
}

/** One more than the last index below `r` whose weight is not zero, or 0. */
function pastWeighted(weights: usize, r: usize): usize {
  while (r > 0 && load<f64>(weights + ((r - 1) << 3)) === 0) r--;
  return r;
}

/** Rotates the pair at `address` against `carrier`, and gives the new carrier. */
function turn(address: usize, cosine: v128, sine: v128, carrier: v128): v128 {
  const pair = v128.load(address);
  v128.store(address, f64x2.sub(f64x2.mul(cosine, pair), f64x2.mul(sine, carrier)));
  return addProduct(f64x2.mul(cosine, carrier), sine, pair);
}

/** From the last r to the first, a Givens rotation of matrix[r] and `carrier`. Vectors of sine zero cost nothing. */
export function rotate(
  matrix: usize,
  stride: usize,
  count: usize,
  length: usize,
  cosines: usize,
  sines: usize,
  carrier: usize,
): void {
  const step = stride << 3;
  const end = length << 3;
  let r = pastWeighted(sines, count);
  while (r > 0) {
    const s = pastWeighted(sines, r - 1);
    const a = matrix + (r - 1) * step;
    const cosineA = v128.load64_splat(cosines + ((r - 1) << 3));
    const sineA = v128.load64_splat(sines + ((r - 1) << 3));
    if (s === 0) {
      for (let at: usize = 0; at < end; at += 16)
        v128.store(carrier + at, turn(a + at, cosineA, sineA, v128.load(carrier + at)));
      return;
    }
    const b = matrix + (s - 1) * step;
    const cosineB = v128.load64_splat(cosines + ((s - 1) << 3));
    const sineB = v128.load64_splat(sines + ((s - 1) << 3));
    for (let at: usize = 0; at < end; at += 16) {
      v128.store(carrier + at, turn(b + at, cosineB, sineB, turn(a + at, cosineA, sineA, v128.load(carrier + at))));
    }
    r = pastWeighted(sines, s - 1);
  }
}

/**
 * For halving, in single precision. Each of `count` entries is a row j, a coefficient a and the row's error e. Gives
 * how much Σ φ(e + uⱼ) + φ(e − uⱼ) rises when uⱼ gains a·move, where φ(v) = max(|v| − rooms[j], 0)⁶. The four lanes are
 * the two new values and the two old. `rooms` is 0 if every room is.
 */
export function cornerRise(entries: usize, count: usize, move: f32, u: usize, rooms: usize): f32 {
  const moves = f32x4(move, move, 0, 0);
  const signs = f32x4(1, -1, 1, -1);
  let sums = f32x4.splat(0);
  for (let at = entries, end = entries + 12 * count; at < end; at += 12) {
    const row = load<u32>(at) << 2;
    const reach = f32x4.add(v128.load32_splat(u + row), f32x4.mul(v128.load32_splat(at, 4), moves));
    let past = f32x4.add(v128.load32_splat(at, 8), f32x4.mul(reach, signs));
    if (rooms !== 0) past = f32x4.pmax(f32x4.sub(f32x4.abs(past), v128.load32_splat(rooms + row)), f32x4.splat(0));
    const cube = f32x4.mul(f32x4.mul(past, past), past);
    sums = f32x4.add(sums, f32x4.mul(cube, cube));
  }
  return (
    f32x4.extract_lane(sums, 0) -
    f32x4.extract_lane(sums, 2) +
    (f32x4.extract_lane(sums, 1) - f32x4.extract_lane(sums, 3))
  );
}
