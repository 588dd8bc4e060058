// Checks the sizes of a trial's arms, and measures their balance.
import { approximate, type Exact, type Fraction, greatest, loadExact, shown, total } from "./exact.js";
import { type NamedSet, type NamedTotal, neighbourTest, setsOf, sumOf, totalsOf, type UnitColumns } from "./units.js";
import { type Allowance, eachEntry, finding, type Verdict, verdict } from "./verdict.js";

export interface GivenArms extends UnitColumns {
  readonly units: number;
  readonly shares: ArrayLike<number>;
}

/** `maxViolation` bounds each standardised difference. Without it they are only measured. */
export function checkArms(design: GivenArms, arms: ArrayLike<number>, options: Allowance = {}): Verdict {
  const shares = Array.from(design.shares);
  const isArm = (arm: number): boolean => Number.isInteger(arm) && arm >= 0 && arm < shares.length;
  const placed = eachEntry(`every unit has an arm from 0 to ${shares.length - 1}`, arms, design.units, isArm);
  if (!placed.holds) return verdict([placed]);
  const exact = loadExact();
  const isNeighbour = neighbourTest(exact);
  const whole = total(exact, shares);
  const sizesIn = (units: readonly number[]): number[] => {
    const sizes = shares.map(() => 0);
    for (const i of units) sizes[arms[i]]++;
    return sizes;
  };
  const sizeFaults = ({ name, units }: NamedSet): string[] =>
    sizesIn(units).flatMap((size, a) => {
      const expected = exact(shares[a]).div(whole).mul(units.length);
      return isNeighbour(exact(size), expected)
        ? []
        : [`${name} has ${size} in arm ${a}, whose share is ${shown(expected)}`];
    });
  const everyone = Array.from({ length: design.units }, (_, i) => i);
  const findings = [
    placed,
    finding("each arm's size is the floor or ceiling of its share", sizeFaults({ name: "the trial", units: everyone })),
    ...(design.strata ? [finding("so it is in each stratum", setsOf(design.strata).flatMap(sizeFaults))] : []),
  ];
  const sizes = sizesIn(everyone);
  const differences = totalsOf(exact, design.balance).map((one) => {
    const square = squaredDifference(exact, one, arms, sizes);
    return { name: one.name, square, value: Math.sqrt(approximate(square)) };
  });
  if (options.maxViolation !== undefined) {
    const most = exact(options.maxViolation);
    const over = differences.filter(({ square }) => square.gt(most.mul(most))).sort((a, b) => b.value - a.value);
    const faults = over.map(({ name, value }) => `that of ${name} is ${value}`);
    findings.push(finding(`no standardised difference is above ${options.maxViolation}`, faults));
  }
  return verdict(findings, [
    ...sizes.map((size, a) => ({ name: `size of arm ${a}`, value: size, fraction: String(size) })),
    ...differences.map(({ name, value }) => ({ name: `standardised difference of ${name}`, value })),
  ]);
}

/** The square of the largest difference between two arms' means, over the variance. Its root is seldom a fraction. */
function squaredDifference(
  exact: Exact,
  { units, termOf }: NamedTotal,
  arms: ArrayLike<number>,
  sizes: readonly number[],
): Fraction {
  const sums = sizes.map(() => exact(0));
  let squares = exact(0);
  for (const i of units) {
    const term = termOf(i);
    sums[arms[i]] = sums[arms[i]].add(term);
    squares = squares.add(term.mul(term));
  }
  const mean = sumOf(exact, [...sums.keys()], (a) => sums[a]).div(arms.length);
  const variance = squares.div(arms.length).sub(mean.mul(mean));
  const offsets = sums.flatMap((sum, a) => (sizes[a] > 0 ? [sum.div(sizes[a]).sub(mean)] : []));
  const [above, below] = [offsets, offsets.map((offset) => offset.neg())].map((side) => greatest(exact, side));
  return variance.n === 0n ? variance : above.add(below).pow(2).div(variance);
}
