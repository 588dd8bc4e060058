// Arms of equal share trade groups while that improves the balance, and then swap their names at random. So a group is
// equally likely to end in each of them, whatever the trades did, and its chances stay exact.
import { addTo, largest, range } from "../../../problem/arrays.js";
import { type Random, randomIndex, shuffle } from "../../../problem/random.js";
import { total } from "../multiples.js";

/** The most entries of the rows that a search reads. */
const WORK = 4e7;

/** It ends sooner, once this many trades for each pair of groups have been tried in vain. */
const PATIENCE = 2;

/** The least that the sizes count for beside a covariate. Categories in balance have evened the sizes already. */
const LEAST_SIZE_WEIGHT = 0.01;

/** The share of the trades in which a group moves alone. */
const ALONE = 0.25;

/** Changes `arms` in place. The first row is the groups' sizes, and the other rows count a unit `counted` times. */
export function tradeGroups(
  arms: Int32Array,
  rows: readonly Float64Array[],
  counted: number,
  chances: Float64Array,
  random: Random,
): void {
  const sizeWeight = Math.max(LEAST_SIZE_WEIGHT, 1 - counted);
  const alike = new Map<number, number[]>();
  for (const [arm, chance] of chances.entries()) if (chance > 0) addTo(alike, chance, arm);
  const [units, reach] = [total(rows[0]), largest(rows[0])];
  for (const [chance, peers] of alike) {
    if (peers.length < 2) continue;
    const places = new Map(peers.map((arm, k) => [arm, k]));
    const groups = range(arms.length).filter((g) => places.has(arms[g]));
    const own = groups.map((g) => places.get(arms[g]) as number);
    const columns = new Float64Array(groups.length * rows.length);
    for (const [j, row] of rows.entries()) for (const [k, g] of groups.entries()) columns[k * rows.length + j] = row[g];
    // No trade empties an arm, or takes its size as far as the largest group from its share.
    const limits = { above: Math.max(0, chance * units - reach + 1e-6), below: chance * units + reach - 1e-6 };
    if (groups.length > 1) descend(own, peers.length, columns, { ...limits, sizeWeight }, random);
    const names = shuffle(random, Int32Array.from(peers));
    for (const [k, g] of groups.entries()) arms[g] = names[own[k]];
  }
}

/** Lowers the sum of the squares of the arms' totals. `columns` has each group's coefficients in turn. */
function descend(
  arms: Int32Array,
  armCount: number,
  columns: Float64Array,
  { above, below, sizeWeight }: { above: number; below: number; sizeWeight: number },
  random: Random,
): void {
  const n = arms.length;
  const m = columns.length / n;
  const totals = new Float64Array(armCount * m);
  for (let g = 0; g < n; g++) {
    for (let j = 0; j < m; j++) totals[arms[g] * m + j] += columns[g * m + j];
  }

  const moved = new Float64Array(m);
  for (let tries = 0, idle = 0; tries < WORK / (m + 8) && idle < PATIENCE * n * n + 100; tries++, idle++) {
    const g = randomIndex(random, n);
    const alone = random() < ALONE;
    const h = alone ? -1 : randomIndex(random, n);
    const [from, to] = [arms[g], alone ? randomIndex(random, armCount) : arms[h]];
    if (from === to) continue;
    // Moving d from totals A to totals B changes their squares by 2d·(B − A + d).
    let change = 0;
    for (let j = 0; j < m; j++) {
      moved[j] = columns[g * m + j] - (alone ? 0 : columns[h * m + j]);
      change += (j === 0 ? sizeWeight : 1) * moved[j] * (totals[to * m + j] - totals[from * m + j] + moved[j]);
    }
    const [giver, taker] = moved[0] >= 0 ? [from, to] : [to, from];
    const units = Math.abs(moved[0]);
    if (change > -1e-9 || totals[giver * m] - units <= above || totals[taker * m] + units >= below) continue;
    for (let j = 0; j < m; j++) {
      totals[from * m + j] -= moved[j];
      totals[to * m + j] += moved[j];
    }
    arms[g] = to;
    if (!alone) arms[h] = from;
    idle = 0;
  }
}
