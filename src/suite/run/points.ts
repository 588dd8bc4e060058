// From an experiment's grids to its points.
import { checkChoice, checkFields } from "../../problem/checks.js";
import { unexpected } from "../../problem/errors.js";
import type { Grid } from "../define/experiment.js";
import type { Family, Parameters, Value } from "../define/kind.js";
import { COLUMN_NAMES } from "../store/columns.js";
import type { Point } from "../store/results.js";

export interface PlannedPoint {
  readonly point: Point;
  readonly family: Family;
  /** Whether the experiment's file brings the family. */
  readonly own: boolean;
}

export function pointsOf({ family: given, ...lists }: Grid, place: string, known: readonly Family[]): PlannedPoint[] {
  const own = typeof given !== "string";
  const names = known.map(({ name }) => name);
  const family = own ? given : known[names.indexOf(checkChoice(given, `${place}.family`, names))];
  const parameters = Object.keys(family.parameters);
  const taken = parameters.find((name) => COLUMN_NAMES.includes(name));
  if (taken) throw unexpected(`a parameter of ${place}.family`, taken, `none of ${COLUMN_NAMES.join(", ")}`);
  checkFields(lists, place, parameters);

  let crossed: Parameters[] = [{}];
  for (const [name, preset] of Object.entries(family.parameters)) {
    crossed = crossed.flatMap((earlier) => {
      const usual = typeof preset === "function" ? preset(earlier) : preset;
      return ([lists[name] ?? usual].flat() as Value[]).map((value) => {
        // A derived default, such as a file's point, has no one type, and is left to the family to check.
        if (typeof preset !== "function" && typeof value !== typeof preset) {
          throw unexpected(`${place}.${name}`, value, `a ${typeof preset}`);
        }
        return { ...earlier, [name]: value };
      });
    });
  }
  return crossed.map((each) => ({ point: { family: family.name, parameters: each }, family, own }));
}
