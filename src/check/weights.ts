// Checks whole weights against the weights that they were rounded from, and measures their balance.
import { approximate, loadExact, shown } from "./exact.js";
import { type NamedSet, neighbourTest, setsOf, sumOf, totalsOf, type UnitColumns } from "./units.js";
import { type Allowance, eachEntry, finding, measure, type Verdict, verdict, within } from "./verdict.js";

export interface GivenWeights extends UnitColumns {
  readonly weights: ArrayLike<number>;
}

/** `maxViolation` bounds the relative change of each weighted total. Without it they are only measured. */
export function checkWeights(design: GivenWeights, x: ArrayLike<number>, options: Allowance = {}): Verdict {
  const whole = eachEntry("every weight is whole", x, design.weights.length, Number.isInteger);
  if (!whole.holds) return verdict([whole]);
  const exact = loadExact();
  const isNeighbour = neighbourTest(exact);
  const [given, rounded] = [design.weights, x].map((values) => Array.from(values, (value) => exact(value)));
  const sumFault = ({ name, units }: NamedSet): string[] => {
    const [before, after] = [given, rounded].map((weights) => sumOf(exact, units, (i) => weights[i]));
    return isNeighbour(after, before) ? [] : [`${name} went from ${approximate(before)} to ${shown(after)}`];
  };
  const everyone = [...given.keys()];
  const findings = [
    whole,
    finding(
      "every weight is its floor or ceiling",
      everyone.flatMap((i) => sumFault({ name: `weight ${i + 1}`, units: [i] })),
    ),
    finding("so is their total", sumFault({ name: "the total", units: everyone })),
    ...(design.strata ? [finding("so is each stratum's", setsOf(design.strata).flatMap(sumFault))] : []),
  ];
  const totals = totalsOf(exact, design);
  // Over the sum of the terms' sizes, which is the total itself when no term is negative.
  const changes = totals.map(({ units, termOf }) => {
    const change = sumOf(exact, units, (i) => rounded[i].sub(given[i]).mul(termOf(i)));
    const scale = sumOf(exact, units, (i) => given[i].mul(termOf(i)).abs());
    return scale.n === 0n ? change : change.div(scale);
  });
  if (options.maxViolation !== undefined) {
    const sizes = changes.map((change) => change.abs());
    findings.push(within(exact, "each total has a relative change of 0", sizes, (k) => totals[k].name, options));
  }
  return verdict(findings, [
    measure(
      "total weight",
      sumOf(exact, everyone, (i) => rounded[i]),
    ),
    ...changes.map((change, k) => ({ name: `relative change of ${totals[k].name}`, value: approximate(change) })),
  ]);
}
