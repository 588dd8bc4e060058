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

function fourSigns(at: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(v128.load32_zero(at))));
}

function leastLane(values: v128): f32 {
  const pairs = f32x4.pmin(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0);
}

/**
 * out[k] = how much Σⱼ weight·max(|error| − room, 0)⁶ rises in answer k when it gains signs[k] times the column, less
 * temperature·signs[k]·noise[k]. Gives the least rise with a sign of 1 plus the least with a sign of −1.
 */
export function laneRises(
  entries: usize,
  count: usize,
  signs: usize,
  rows: usize,
  groups: usize,
  noise: usize,
  temperature: f32,
  out: usize,
): f32 {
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
    const signA = fourSigns(signs + 16 * g);
    const signB = fourSigns(signs + 16 * g + 4);
    const signC = fourSigns(signs + 16 * g + 8);
    const signD = fourSigns(signs + 16 * g + 12);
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
    v128.store(out + 64 * g, sumA);
    v128.store(out + 64 * g, sumB, 16);
    v128.store(out + 64 * g, sumC, 32);
    v128.store(out + 64 * g, sumD, 48);
  }
  const zero = f32x4.splat(0);
  const never = f32x4.splat(f32.POSITIVE_INFINITY);
  let leastUp = never;
  let leastDown = never;
  for (let k: usize = 0; k < 16 * groups; k += 4) {
    const sign = fourSigns(signs + k);
    const shake = f32x4.mul(f32x4.mul(f32x4.splat(temperature), sign), v128.load(noise + 4 * k));
    const rises = f32x4.sub(v128.load(out + 4 * k), shake);
    v128.store(out + 4 * k, rises);
    leastUp = f32x4.pmin(leastUp, v128.bitselect(rises, never, f32x4.gt(sign, zero)));
    leastDown = f32x4.pmin(leastDown, v128.bitselect(rises, never, f32x4.lt(sign, zero)));
  }
  return leastLane(leastUp) + leastLane(leastDown);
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
