// The beta distribution, behind Student's t and the intervals for shares.
import { gammaln } from "simple-statistics";

/** The search runs over log-odds within this reach of 0, and halves its range this many times. */
const REACH = 64;
const HALVINGS = 50;

/** The point below which the beta distribution with shapes a and b, both above 0, has the probability `level`. */
export function betaQuantile(level: number, a: number, b: number): number {
  const logBeta = gammaln(a) + gammaln(b) - gammaln(a + b);
  const pointAt = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));
  let [low, high] = [-REACH, REACH];
  for (let k = 0; k < HALVINGS; k++) {
    const middle = (low + high) / 2;
    const [x, rest] = [pointAt(middle), pointAt(-middle)];
    const front = Math.exp(a * Math.log(x) + b * Math.log(rest) - logBeta);
    // Each tail's series converges quickly on its own side of the mean.
    const below = x < (a + 1) / (a + b + 2) ? front * tail(x, a, b) : 1 - front * tail(rest, b, a);
    if (below < level) low = middle;
    else high = middle;
  }
  return pointAt((low + high) / 2);
}

/** The probability below x, over xᵃ(1 − x)ᵇ/B(a, b): a hypergeometric series whose terms are positive and falling. */
function tail(x: number, a: number, b: number): number {
  let sum = 0;
  for (let k = 0, term = 1 / a; term > Number.EPSILON * sum; k++) {
    sum += term;
    term *= (x * (a + b + k)) / (a + 1 + k);
  }
  return sum;
}
