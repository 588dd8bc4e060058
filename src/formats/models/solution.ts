// Solution files. We write the form that HiGHS reads as a start, and also read those of Gurobi and MIPLIB.
import type { ModelRounding } from "../../applications/round-model.js";
import type { Model } from "../../lp/model.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Listing } from "../text/listing.js";
import { fieldNumber } from "../text/numbers.js";
import { extensionOf, linesOf, type Source } from "../text/source.js";

const COLUMNS = /^# Columns (-?\d+)/m;

export function isSolution({ name, text }: Source): boolean {
  return ["sol", "mst"].includes(extensionOf(name)) || COLUMNS.test(text) || text.startsWith("=obj=");
}

/** A solution file splits its lines at spaces, which only fixed-format MPS allows in a name. */
export function solutionName(name: string): string {
  return name.replace(/\s/g, "_");
}

/** What a solution file holds. The rest of a rounding may be there or not. */
type Solved = Pick<ModelRounding, "x" | "objective" | "feasible"> & Partial<ModelRounding>;

export function solutionText(model: Model, { x, objective, feasible }: Solved): string {
  const head = ["Model status", "Unknown", "", "# Primal solution values", feasible ? "Feasible" : "Infeasible"];
  const columns = model.names.map((name, i) => `${solutionName(name)} ${x[i]}`);
  return `${[...head, `Objective ${objective}`, `# Columns ${x.length}`, ...columns].join("\n")}\n`;
}

export function parseSolution({ name, text }: Source): Listing {
  // HiGHS gives the number of lines that follow, with a minus sign if it left out the zeros.
  const declared = COLUMNS.exec(text)?.[1];
  const count = declared === undefined ? Infinity : Math.abs(Number(declared));
  const found: { label: string; value: number; number: number }[] = [];
  let started = declared === undefined;
  for (const [line, number] of linesOf(text)) {
    if (!started) started = COLUMNS.test(line);
    else if (found.length === count) break;
    else if (line[0] !== "#" && !line.startsWith("=obj=")) {
      const [label, field = ""] = line.split(/\s+/, 2);
      const value = fieldNumber(field);
      if (Number.isNaN(value)) throw unexpected(`${name}, line ${number}`, line, "a variable's name and its value");
      found.push({ label, value, number });
    }
  }
  if (found.length < count && count < Infinity) {
    throw new InputError(`${name} ends after ${found.length} values; expected ${count}, as "# Columns" says`);
  }
  return {
    values: found.map(({ value }) => value),
    labels: found.map(({ label }) => label),
    sparse: declared?.startsWith("-") || text.startsWith("=obj="),
    placeOf: (k) => `${name}, line ${found[k].number}`,
  };
}
