import { finding, type Verdict, verdict } from "./verdict.js";

/** One verdict for many draws: a claim holds if it does in each of them. The measures are those of the first. */
export function ofDraws(draws: readonly Verdict[]): Verdict {
  if (draws.length === 1) return draws[0];
  const claims = new Set(draws.flatMap(({ findings }) => findings.map(({ claim }) => claim)));
  const findings = Array.from(claims, (claim) => {
    const faults = draws.flatMap((draw, k) =>
      (draw.findings.find((one) => one.claim === claim)?.faults ?? []).map((fault) => `draw ${k + 1}: ${fault}`),
    );
    return finding(claim, faults);
  });
  const ofFirst = draws[0].measures.map((one) => ({ ...one, name: `${one.name}, in draw 1` }));
  return verdict(findings, [{ name: "draws", value: draws.length }, ...ofFirst]);
}
