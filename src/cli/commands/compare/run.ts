// `dround compare`.
import { type CompareOptions, compare } from "../../../suite/summarise/compare.js";
import { comparisonNotes, comparisonTables } from "../../../suite/summarise/comparison-tables.js";
import { formatTable, printable, toJson } from "../../output.js";
import { openResults, soleFolder, wholeLabels } from "../../stored-results.js";

export interface CompareFlags extends CompareOptions {
  readonly json?: boolean;
  readonly latex?: boolean;
}

export async function printComparison(root: string, { json, latex, ...given }: CompareFlags): Promise<void> {
  const results = openResults(soleFolder(root));
  const options = { ...given, methods: given.methods && wholeLabels(given.methods, [results]) };
  if (json) {
    // Each parameter is also a field of its own, as it is a column of runs.csv.
    const comparisons = compare(results, options).map((line) => ({
      family: line.family,
      ...line.parameters,
      ...(line as object),
    }));
    return console.log(toJson({ against: options.against, comparisons }));
  }
  const tables = comparisonTables(results, options);
  if (latex) {
    const { comparisonLatex } = await import("../../../plots/results/comparison-latex.js");
    return console.log(comparisonLatex(results.manifest.name, tables));
  }
  console.log(printable(results.manifest.title));
  for (const { title, columns, rows } of tables) console.log(`\n${printable(title)}\n${formatTable(columns, rows)}`);
  console.log(`\n${comparisonNotes(tables).join("\n")}`);
}
