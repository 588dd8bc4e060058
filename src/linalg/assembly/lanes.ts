// AssemblyScript: the lottery's kernels, in single precision, with one SIMD lane for each of its answers.
// ../plain-lanes.ts does the same arithmetic in the same order. Arguments are byte addresses.
//
// Answers come in groups of 16. For each group, a row holds 16 errors and then their 16 weights. An entry of a column
// is three words: its row, its coefficient, and its row's room. A sign is one byte for each answer.

const GROUP_BYTES: usize = 128;

function pastRoom(errors: v128, room: v128): v128 {
  return f32x4.pmax(f32x4.sub(f32x4.abs(errors), room), f32x4.splat(0));
}

function sixthPower(values: v128): v128 {
  const cube = f32x4.mul(f32x4.mul(values, values), values);
  return f32x4.mul(cube, cube);
}

/** The weighted rise of four answers' penalties, when their errors at `at` gain `moves`. */
function rise(at: usize, moves: v128): v128 {
  const errors = v128.load(at);
  return f32x4.mul(f32x4.sub(sixthPower(f32x4.add(errors, moves)), sixthPower(errors)), v128.load(at, 64));
}

function riseWithRoom(at: usize, moves: v128, room: v128): v128 {
  const errors = v128.load(at);
  const change = f32x4.sub(sixthPower(pastRoom(f32x4.add(errors, moves), room)), sixthPower(pastRoom(errors, room)));
  return f32x4.mul(change, v128.load(at, 64));
}

/** Sixteen signs, with 0 where the signs at `against` are the same. */
function signsAgainst(at: usize, against: usize): v128 {
  const signs = v128.load(at);
  return v128.andnot(signs, i8x16.eq(signs, v128.load(against)));
}

function lowFloats(halves: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(halves));
}

function highFloats(halves: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(halves));
}

function leastLane(values: v128): f32 {
  const pairs = f32x4.pmin(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0);
}

/** Stores four prices at `at` where the sign is 1, and `span` further on where it is −1. The rest are infinite. */
function storePrices(at: usize, span: usize, rises: v128, sign: v128, temperature: f32, noise: usize): void {
  const prices = f32x4.sub(rises, f32x4.mul(f32x4.mul(f32x4.splat(temperature), sign), v128.load(noise)));
  const never = f32x4.splat(f32.POSITIVE_INFINITY);
  v128.store(at, v128.bitselect(prices, never, f32x4.gt(sign, f32x4.splat(0))));
  v128.store(at + span, v128.bitselect(prices, never, f32x4.lt(sign, f32x4.splat(0))));
}

function firstEqual(values: usize, value: f32): i32 {
  let k = -4;
  let hits = 0;
  while (hits === 0) {
    k += 4;
    hits = i32x4.bitmask(f32x4.eq(v128.load(values + 4 * usize(k)), f32x4.splat(value)));
  }
  return k + ctz(hits);
}

/** The answers with the least price to gain and to lose, as gaining·2¹⁶ + losing, or −1 unless those sum to under 0. */
export function cheapestPair(prices: usize, groups: usize): i32 {
  const span: usize = groups << 6;
  let ups = f32x4.splat(f32.POSITIVE_INFINITY);
  let downs = ups;
  for (let at = prices; at < prices + span; at += 16) {
    ups = f32x4.pmin(ups, v128.load(at));
    downs = f32x4.pmin(downs, v128.load(at + span));
  }
  const up = leastLane(ups);
  const down = leastLane(downs);
  return up + down < 0 ? (firstEqual(prices, up) << 16) | firstEqual(prices + span, down) : -1;
}

/**
 * Answer k's price is how much Σⱼ weight·max(|error| − room, 0)⁶ rises when it gains signs[k] times the column, less
 * temperature·signs[k]·noise[k]. `out` gets the prices to gain and then those to lose, with infinity where the sign is
 * another or is the same as against[k]. Gives their `cheapestPair`.
 */
export function laneRises(
  entries: usize,
  count: usize,
  signs: usize,
  against: usize,
  rows: usize,
  groups: usize,
  noise: usize,
  temperature: f32,
  out: usize,
): i32 {
  const stride = groups * GROUP_BYTES;
  const end = entries + 12 * count;
  // WebAssembly has no prefetch. This short loop waits for all the rows at once, where the long one would wait for each.
  let touched = 0;
  for (let at = entries; at < end; at += 12) {
    const row = rows + usize(load<u32>(at)) * stride;
    touched |= load<i32>(row) | load<i32>(row, 64);
  }
  store<i32>(out, touched);
  for (let g: usize = 0; g < groups; g++) {
    const bytes = signsAgainst(signs + 16 * g, against + 16 * g);
    const signA = lowFloats(i16x8.extend_low_i8x16_s(bytes));
    const signB = highFloats(i16x8.extend_low_i8x16_s(bytes));
    const signC = lowFloats(i16x8.extend_high_i8x16_s(bytes));
    const signD = highFloats(i16x8.extend_high_i8x16_s(bytes));
    let sumA = f32x4.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    const group = rows + g * GROUP_BYTES;
    for (let at = entries; at < end; at += 12) {
      const row = group + usize(load<u32>(at)) * stride;
      const coefficient = v128.load32_splat(at, 4);
      if (load<u32>(at, 8) === 0) {
        sumA = f32x4.add(sumA, rise(row, f32x4.mul(coefficient, signA)));
        sumB = f32x4.add(sumB, rise(row + 16, f32x4.mul(coefficient, signB)));
        sumC = f32x4.add(sumC, rise(row + 32, f32x4.mul(coefficient, signC)));
        sumD = f32x4.add(sumD, rise(row + 48, f32x4.mul(coefficient, signD)));
      } else {
        const room = v128.load32_splat(at, 8);
        sumA = f32x4.add(sumA, riseWithRoom(row, f32x4.mul(coefficient, signA), room));
        sumB = f32x4.add(sumB, riseWithRoom(row + 16, f32x4.mul(coefficient, signB), room));
        sumC = f32x4.add(sumC, riseWithRoom(row + 32, f32x4.mul(coefficient, signC), room));
        sumD = f32x4.add(sumD, riseWithRoom(row + 48, f32x4.mul(coefficient, signD), room));
      }
    }
    storePrices(out + 64 * g, 64 * groups, sumA, signA, temperature, noise + 64 * g);
    storePrices(out + 64 * g + 16, 64 * groups, sumB, signB, temperature, noise + 64 * g + 16);
    storePrices(out + 64 * g + 32, 64 * groups, sumC, signC, temperature, noise + 64 * g + 32);
    storePrices(out + 64 * g + 48, 64 * groups, sumD, signD, temperature, noise + 64 * g + 48);
  }
  return cheapestPair(out, groups);
}

/**
 * Raises out[k] to answer k's largest |error| − room. Each weight loses the share `fading` of what it has above 1, and
 * gains `step` where that violation is past `aim`.
 */
export function reweighLanes(
  rows: usize,
  count: usize,
  groups: usize,
  rooms: usize,
  aim: f32,
  step: f32,
  fading: f32,
  out: usize,
): void {
  for (let j: usize = 0; j < count; j++) {
    const room = v128.load32_splat(rooms + 4 * j);
    for (let quad: usize = 0; quad < 4 * groups; quad++) {
      const at = rows + (j * groups + (quad >> 2)) * GROUP_BYTES + 16 * (quad & 3);
      const past = pastRoom(v128.load(at), room);
      const weights = v128.load(at, 64);
      const faded = f32x4.sub(weights, f32x4.mul(f32x4.splat(fading), f32x4.sub(weights, f32x4.splat(1))));
      v128.store(at, f32x4.add(faded, v128.and(f32x4.splat(step), f32x4.gt(past, f32x4.splat(aim)))), 64);
      v128.store(out + 16 * quad, f32x4.pmax(v128.load(out + 16 * quad), past));
    }
  }
}
