// The formulas in a panel: its curves, and what its fit is against.
import { firstMomentBound } from "../../instances/dense.js";
import { InputError, show } from "../../problem/errors.js";
import type { Panel } from "./experiment.js";

/** The formula as a function of the panel's x. It throws an `InputError` if it cannot give a number. */
export async function compileFormula(formula: string, panel: Panel): Promise<(x: number) => number> {
  const { evaluate } = await import("mathjs/number");
  const fixed = Object.entries({ ...panel.where, ...panel.given }).filter(([, value]) => typeof value === "number");
  const firstMoment = (n: number, m: number): number => firstMomentBound(Math.round(n), Math.round(m));
  return (x) => {
    try {
      const value = evaluate(formula, { ...Object.fromEntries(fixed), firstMoment, x, [panel.x.of]: x });
      if (typeof value !== "number") throw new Error(`it gives ${show(value)}`);
      return value;
    } catch (error) {
      const names = [...new Set(["x", panel.x.of, ...fixed.map(([name]) => name)])].join(", ");
      const reason = (error as Error).message;
      throw new InputError(`the formula ${show(formula)} fails (${reason}); expected a number made from ${names}`);
    }
  };
}
