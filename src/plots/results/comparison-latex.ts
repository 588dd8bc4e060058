// Paired differences as LaTeX tables, one for each metric.
import { comparisonNotes } from "../../suite/summarise/comparison-tables.js";
import type { SummaryTable } from "../../suite/summarise/tables.js";
import { latexText } from "../output/latex.js";

/** A float does not break across pages, so a longer table goes on in another. */
const MOST_LINES = 45;
/** The columns from `pairs` on, of which the last is the verdict. */
const NUMBER_COLUMNS = 7;

function floatOf(table: SummaryTable, caption: string, label: string): string {
  const width = table.columns.length;
  const cell = (value: string | number, k: number): string =>
    latexText(k < width - NUMBER_COLUMNS ? String(value) : String(value).replaceAll("-", "−"));
  // The braces keep a line that starts with [ or * from being read as part of the \\ before it.
  const line = (cells: readonly (string | number)[]): string => `{}${cells.map(cell).join(" & ")} \\\\`;
  return [
    "\\begin{table}",
    "\\centering",
    `\\caption{${latexText(caption)}}`,
    `\\label{tab:${label.replace(/[^\w-]+/g, "-")}}`,
    "\\smallskip\\footnotesize\\setlength{\\tabcolsep}{3bp}",
    `\\begin{tabular}{@{}l${"r".repeat(width - 2)}l@{}}`,
    "\\toprule",
    line(table.columns),
    "\\midrule",
    ...table.rows.map(line),
    "\\bottomrule",
    "\\end{tabular}",
    "\\end{table}",
  ].join("\n");
}

/** `name` is the experiment's, for the tables' labels. */
export function comparisonLatex(name: string, tables: readonly SummaryTable[]): string {
  const parts = tables.flatMap((table) =>
    Array.from({ length: Math.ceil(table.rows.length / MOST_LINES) }, (_, k) => ({
      ...table,
      title: k > 0 ? `${table.title} (continued)` : table.title,
      rows: table.rows.slice(k * MOST_LINES, (k + 1) * MOST_LINES),
    })),
  );
  const floats = parts.map((part, k) =>
    floatOf(part, [`${part.title}.`, ...comparisonNotes([part])].join(" "), `${name}-paired-${k + 1}`),
  );
  return ["% Needs \\usepackage{booktabs}.", ...floats].join("\n");
}
