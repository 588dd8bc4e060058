// The lottery's kernels in plain TypeScript: the reference for assembly/lanes.ts, which has the layout and gives the same bits.

/** The answers in a group. A row has that many errors for each group, and then as many weights. */
export const GROUP: number = 16;

export interface LaneKernels {
  cheapestPair(prices: number, groups: number): number;
  laneRises(
    entries: number,
    count: number,
    signs: number,
    against: number,
    rows: number,
    groups: number,
    noise: number,
    temperature: number,
    out: number,
  ): number;
  reweighLanes(
    rows: number,
    count: number,
    groups: number,
    rooms: number,
    aim: number,
    step: number,
    fading: number,
    out: number,
  ): void;
}

/** Where, counted in floats, a row keeps the error of answer k. Its weight is `GROUP` further on. */
export function laneOffset(k: number): number {
  return k + (k & -GROUP);
}

export function plainLanes(buffer: ArrayBufferLike): LaneKernels {
  const [bytes, words, floats] = [new Int8Array(buffer), new Uint32Array(buffer), new Float32Array(buffer)];
  const { fround } = Math;
  const pastRoom = (error: number, room: number): number => Math.max(0, fround(Math.abs(error) - room));
  const penalty = (error: number, room: number): number => {
    const past = pastRoom(error, room);
    const cube = fround(fround(past * past) * past);
    return fround(cube * cube);
  };
  const cheapestPair = (prices: number, groups: number): number => {
    const [ups, downs] = [prices >>> 2, (prices >>> 2) + GROUP * groups];
    let [up, down, gaining, losing] = [Infinity, Infinity, 0, 0];
    for (let k = 0; k < GROUP * groups; k++) {
      if (floats[ups + k] < up) [up, gaining] = [floats[ups + k], k];
      if (floats[downs + k] < down) [down, losing] = [floats[downs + k], k];
    }
    return up + down < 0 ? (gaining << 16) | losing : -1;
  };
  return {
    cheapestPair,
    laneRises(entries, count, signs, against, rows, groups, noise, temperature, out): number {
      for (let k = 0; k < GROUP * groups; k++) {
        const sign = bytes[signs + k] === bytes[against + k] ? 0 : bytes[signs + k];
        let rise = 0;
        for (let at = entries >>> 2, end = at + 3 * count; at < end && sign !== 0; at += 3) {
          const place = (rows >>> 2) + 2 * GROUP * groups * words[at] + laneOffset(k);
          const [error, room] = [floats[place], floats[at + 2]];
          const change = fround(penalty(fround(error + floats[at + 1] * sign), room) - penalty(error, room));
          rise = fround(rise + fround(change * floats[place + GROUP]));
        }
        rise = fround(rise - fround(fround(temperature) * sign * floats[(noise >>> 2) + k]));
        floats[(out >>> 2) + k] = sign > 0 ? rise : Infinity;
        floats[(out >>> 2) + GROUP * groups + k] = sign < 0 ? rise : Infinity;
      }
      return cheapestPair(out, groups);
    },
    reweighLanes(rows, count, groups, rooms, aim, step, fading, out): void {
      for (let j = 0; j < count; j++) {
        for (let k = 0; k < GROUP * groups; k++) {
          const place = (rows >>> 2) + 2 * GROUP * groups * j + laneOffset(k);
          const past = pastRoom(floats[place], floats[(rooms >>> 2) + j]);
          const weight = floats[place + GROUP];
          const faded = fround(weight - fround(fround(fading) * fround(weight - 1)));
          floats[place + GROUP] = faded + (past > fround(aim) ? fround(step) : 0);
          floats[(out >>> 2) + k] = Math.max(floats[(out >>> 2) + k], past);
        }
      }
    },
  };
}
