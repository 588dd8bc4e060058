import assert from "node:assert/strict";
import { mean } from "simple-statistics";
import { type ArmsDesign, type Assignment, assignArms, completeRandomisation } from "../../applications/jobs/index.js";
import { checkArms } from "../../check/arms.js";
import { createRandom, randomIndex } from "../../problem/random.js";
import { atMost, type Benchmark, type Finding, noted, type Timed, timed } from "../harness.js";

const UNITS = 100_000;
const SHARES = [1, 1, 1, 1, 1];
const COLUMNS = 10;

/** Each column has a part that a stratum's units share, so that the counts in the strata matter too. */
function designOf(units: number, stratumCount: number): ArmsDesign {
  const random = createRandom("arms", units, stratumCount);
  const strata = Int32Array.from({ length: units }, () => randomIndex(random, stratumCount));
  const columns = Array.from({ length: COLUMNS }, (_, c) => {
    const levels = Float64Array.from({ length: stratumCount }, random);
    return [`column ${c}`, Float64Array.from(strata, (s) => levels[s] + random())];
  });
  return { units, shares: SHARES, balance: Object.fromEntries(columns), strata };
}

function measure(design: ArmsDesign, repeats: number): Promise<Timed<Assignment>> {
  const check = ({ arms }: Assignment): void =>
    assert.ok(checkArms({ ...design, balance: {} }, arms).valid, "an arm has the wrong size");
  return timed((seed) => assignArms(design, { seed }), check, repeats);
}

/** The mean standardised difference of some draws, over that of complete randomisation. */
function overChance(design: ArmsDesign, draws: readonly Assignment[], chanceDraws: number): number {
  const ours = draws.flatMap(({ balance }) => balance.map(({ difference }) => difference));
  return mean(ours) / mean(completeRandomisation(design, { draws: chanceDraws }).map((line) => line.mean));
}

function smallTrial(method: string, draws: number): Finding {
  const design = { ...designOf(300, 7), shares: [2, 1, 1] };
  const all = Array.from({ length: draws }, (_, seed) => assignArms(design, { method, seed }));
  return noted(`the same for 300 units in 3 arms and 7 strata, by ${method}`, overChance(design, all, 1000));
}

export const benchmark: Benchmark = {
  summary: `assignArms on ${UNITS} units, ${SHARES.length} arms and ${COLUMNS} covariates, beside itself on a tenth of them`,
  async run(): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const stratumCount of [10, 20_000]) {
      const design = designOf(UNITS, stratumCount);
      const small = await measure(designOf(UNITS / 10, Math.max(10, stratumCount / 10)), 3);
      const { answer, seconds } = await measure(design, 1);
      findings.push(
        noted(`${stratumCount} strata, in seconds`, seconds),
        atMost("its time over that for a tenth of the units", seconds / small.seconds, 20),
        atMost(
          "its mean standardised difference over complete randomisation's",
          overChance(design, [answer], 20),
          0.05,
        ),
      );
    }
    return [...findings, smallTrial("bansal-nagarajan", 50), smallTrial("lottery", 5)];
  },
};
