// Checks the sizes of a trial's arms, and measures their balance.
import { approximate, type Exact, type Fraction, greatest, loadExact, shown, total } from "./exact.js";
import { type NamedSet, type NamedTotal, neighbourTest, setsOf, sumOf, totalsOf, type UnitColumns } from "./units.js";
import { type Allowance, eachEntry, type Finding, finding, type Verdict, verdict } from "./verdict.js";

export interface GivenArms extends UnitColumns {
  readonly units: number;
  readonly shares: ArrayLike<number>;
  /** A label for each unit. The units with one label must share an arm. */
  readonly groups?: ArrayLike<string | number>;
}

/** `maxViolation` bounds each standardised difference. Without it they are only measured. */
export function checkArms(design: GivenArms, arms: ArrayLike<number>, options: Allowance = {}): Verdict {
  const shares = Array.from(design.shares);
  const isArm = (arm: number): boolean => Number.isInteger(arm) && arm >= 0 && arm < shares.length;
  const placed = eachEntry(`every unit has an arm from 0 to ${shares.length - 1}`, arms, design.units, isArm);
  if (!placed.holds) return verdict([placed]);
  const exact = loadExact();
  const everyone = Array.from({ length: design.units }, (_, i) => i);
  const sizes = sizesIn(everyone, arms, shares.length);
  const findings = [placed, ...sizeFindings(exact, design, arms, everyone)];
  const differences = totalsOf(exact, design).map((one) => {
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

function sizesIn(units: readonly number[], arms: ArrayLike<number>, armCount: number): number[] {
  const sizes = new Array<number>(armCount).fill(0);
  for (const i of units) sizes[arms[i]]++;
  return sizes;
}

function sizeFindings(exact: Exact, design: GivenArms, arms: ArrayLike<number>, everyone: number[]): Finding[] {
  const shares = Array.from(design.shares);
  const whole = total(exact, shares);
  const faultsBy = (passes: (size: Fraction, expected: Fraction) => boolean, { name, units }: NamedSet): string[] =>
    sizesIn(units, arms, shares.length).flatMap((size, a) => {
      const expected = exact(shares[a]).div(whole).mul(units.length);
      return passes(exact(size), expected)
        ? []
        : [`${name} has ${size} in arm ${a}, whose share is ${shown(expected)}`];
    });
  const isNeighbour = neighbourTest(exact);
  const strata = design.strata && setsOf(design.strata);
  /** The findings about the sizes, where only some of the units count. */
  const adjacent = (what: string, counts: (unit: number) => boolean): Finding[] => {
    const faults = ({ name, units }: NamedSet): string[] =>
      faultsBy(isNeighbour, { name, units: units.filter(counts) });
    return [
      finding(
        `each arm's ${what} is the floor or ceiling of its share`,
        faults({ name: "the trial", units: everyone }),
      ),
      ...(strata ? [finding("so it is in each stratum", strata.flatMap(faults))] : []),
    ];
  };
  if (!design.groups) return adjacent("size", () => true);

  const groups = setsOf(design.groups);
  const splitBy = (labels: ArrayLike<string | number>, what: string): string[] =>
    groups.flatMap(({ name, units }) => {
      const own = new Set(units.map((i) => String(labels[i])));
      return own.size > 1 ? [`${name} is in the ${what} ${[...own].join(", ")}`] : [];
    });
  const together = finding("each group is in one arm", splitBy(arms, "arms"));
  if (design.strata) {
    const firsts = new Set(groups.map(({ units }) => units[0]));
    const nested = finding("each group is in one stratum", splitBy(design.strata, "strata"));
    return [together, nested, ...adjacent("number of groups", (i) => firsts.has(i))];
  }
  // Each halving of the arms may miss by less than one group.
  const reach =
    groups.reduce((most, { units }) => Math.max(most, units.length), 0) * Math.ceil(Math.log2(shares.length));
  const isNear = (size: Fraction, expected: Fraction): boolean =>
    size
      .sub(expected)
      .abs()
      .lt(expected.n === 0n ? 1 : reach);
  const faults = faultsBy(isNear, { name: "the trial", units: everyone });
  return [together, finding(`each arm's size is less than ${reach} from its share`, faults)];
}

/** The square of the largest difference between two arms' means, over the variance. Its root is seldom a fraction. */
function squaredDifference(
  exact: Exact,
  { units, termOf, partial }: NamedTotal,
  arms: ArrayLike<number>,
  ofAll: readonly number[],
): Fraction {
  const [count, sizes] = partial ? [units.length, sizesIn(units, arms, ofAll.length)] : [arms.length, ofAll];
  if (count === 0) return exact(0);
  const sums = sizes.map(() => exact(0));
  let squares = exact(0);
  for (const i of units) {
    const term = termOf(i);
    sums[arms[i]] = sums[arms[i]].add(term);
    squares = squares.add(term.mul(term));
  }
  const mean = sumOf(exact, [...sums.keys()], (a) => sums[a]).div(count);
  const variance = squares.div(count).sub(mean.mul(mean));
  const offsets = sums.flatMap((sum, a) => (sizes[a] > 0 ? [sum.div(sizes[a]).sub(mean)] : []));
  const [above, below] = [offsets, offsets.map((offset) => offset.neg())].map((side) => greatest(exact, side));
  return variance.n === 0n ? variance : above.add(below).pow(2).div(variance);
}
