// From an experiment's method entries to the variants that run.
import { checkChoice } from "../../problem/checks.js";
import { InputError } from "../../problem/errors.js";
import type { Design, MethodEntry } from "../define/experiment.js";
import type { Kind, Solver, Value } from "../define/kind.js";
import { within } from "../define/load.js";
import type { Variant } from "../store/results.js";

type Options = Solver["options"];

export interface PlannedVariant {
  readonly variant: Variant;
  readonly solver: Solver;
  /** Whether the experiment's file brings code for it. */
  readonly own: boolean;
}

export function variantsOf(given: Design["methods"][number], place: string, kind: Kind): PlannedVariant[] {
  const entry: MethodEntry = typeof given === "object" && "method" in given ? given : { method: given };
  const { method, options: fixed = {}, vary = {}, only, legend, bold } = entry;
  const name = typeof method === "string" ? checkChoice(method, place, kind.methods) : method.name;
  const label = entry.label ?? (fixed.polish ? `${name} + polish` : name);
  if ("seed" in fixed || "seed" in vary) throw new InputError(`${place} sets a seed; each trial gets one from --seed`);
  const settings: Pick<Variant, "option" | "setting">[] = Object.entries(vary).flatMap(([option, values]) =>
    values.map((setting) => ({ option, setting })),
  );
  return (settings.length > 0 ? settings : [{}]).map(({ option, setting }) => {
    const options = option === undefined ? fixed : withSetting(fixed, option.split("."), setting as Value);
    const solver = { method, options } as Solver;
    within(place, () => kind.check?.(solver));
    const unbiased = kind.unbiased?.(solver);
    const variant = { label, legend, bold, method: name, options, option, setting, only, unbiased };
    return { variant, solver, own: holdsCode(solver) };
  });
}

function withSetting(options: Options, [field, ...deeper]: readonly string[], setting: Value): Options {
  const inner = deeper.length > 0 ? withSetting((options[field] ?? {}) as Options, deeper, setting) : setting;
  return { ...options, [field]: inner };
}

/** Whether there is anything in it that is not plain data. */
export function holdsCode(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value === "function";
  const plain = Array.isArray(value) || ArrayBuffer.isView(value) || value.constructor?.name === "Object";
  return !plain || Object.values(value).some(holdsCode);
}
