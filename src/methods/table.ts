import { checkChoice } from "../problem/checks.js";
import { bansalNagarajan } from "./bansal-nagarajan.js";
import { beckFiala } from "./beck-fiala.js";
import { gramSchmidt } from "./gram-schmidt.js";
import { halving } from "./halving/halving.js";
import { independent } from "./independent.js";
import { localLemma } from "./local-lemma.js";
import { lotteryMethod } from "./lottery/lottery.js";
import { lovettMeka } from "./lovett-meka.js";
import type { Method } from "./method.js";
import { rescaledLovettMeka } from "./rescaled-lovett-meka.js";
import { swap } from "./swap.js";

/** Every built-in method. The first is the default. */
export const METHODS: readonly Method[] = [
  bansalNagarajan,
  independent,
  beckFiala,
  lovettMeka,
  rescaledLovettMeka,
  localLemma,
  swap,
  gramSchmidt,
  halving,
  lotteryMethod,
];

export function methodNamed(name: string): Method {
  const names = METHODS.map((method) => method.name);
  return METHODS[names.indexOf(checkChoice(name, "method", names))];
}
