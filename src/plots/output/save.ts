// Figures to files, in the formats that a paper takes.
import { extname, join } from "node:path";
import { checkOutputs, writeOutput } from "../../formats/text/files.js";
import { checkArray, checkChoice, checkFields } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Results } from "../../suite/store/results.js";
import type { FigureData } from "../../suite/summarise/figure-data.js";
import { chart, chartNote } from "../chart.js";
import { type AnyFigure, type Figure, paperSize, sized } from "../figure.js";
import { millimetres } from "../layout/sheet.js";
import { chartOf, PLOT_FIELDS, type PlotOptions, plottedData } from "../results/experiment.js";
import { toPdf } from "./pdf.js";
import { svgToPng, toSvg } from "./render.js";

const PICTURES = ["svg", "png", "pdf"] as const;
const FORMATS = [...PICTURES, "tex"] as const;
export type Format = (typeof FORMATS)[number];

/** What journals ask of a drawing that comes as pixels. */
const PRINT_DPI = 600;

async function picture(figure: Figure, format: (typeof PICTURES)[number]): Promise<string | Uint8Array> {
  if (format === "pdf") return toPdf(figure);
  const svg = await toSvg(figure);
  return format === "svg" ? svg : svgToPng(svg, paperSize(figure) ? PRINT_DPI / 96 : 2);
}

/** The tables of LaTeX's letters are large, so they are loaded only here. */
async function table(data: FigureData, { manifest }: Results, options: PlotOptions): Promise<string | undefined> {
  return (await import("./latex.js")).latexTable(data, manifest.configuration.trials, options);
}

/** Writes a figure as SVG, PNG or PDF, as the path's ending says. */
export async function saveFigure(path: string, figure: AnyFigure): Promise<void> {
  const format = checkChoice(extname(path).slice(1).toLowerCase(), `the ending of ${path}`, PICTURES);
  writeOutput(path, await picture(sized(figure), format));
}

export interface ExportOptions extends PlotOptions {
  /** The folder to write in. */
  readonly out: string;
  /** By default PDF if the width is a length on paper, and otherwise SVG and PNG. */
  readonly formats?: readonly Format[];
}

export interface Exported {
  readonly name: string;
  readonly paths: readonly string[];
  /** Its title, its note and its caption, as plain text. */
  readonly caption: string;
  /** Its height on paper, if its width is a length. */
  readonly millimetres?: number;
}

/** Writes the figures of one run or several as OUT/FIGURE.FORMAT, but never over one of the files in `spared`. */
export async function exportFigures(
  results: Results | readonly Results[],
  options: ExportOptions,
  spared: readonly string[] = [],
): Promise<Exported[]> {
  checkFields(options, "the options", ["out", "formats", ...PLOT_FIELDS]);
  const { out, formats: given, ...plot } = options;
  if (typeof out !== "string" || out === "") throw unexpected("out", out, "a folder");
  const formats = given ?? (typeof plot.width === "string" ? ["pdf"] : ["svg", "png"]);
  checkArray(formats, "formats");
  for (const format of formats) checkChoice(format, "the format", FORMATS);

  const all = await plottedData([results].flat(), plot);
  const files = new Map<string, string | Uint8Array>();
  const exported: Exported[] = [];
  for (const { data, run } of all) {
    const alone = all.filter((other) => other.data.name === data.name).length === 1;
    const name = alone ? data.name : `${run.manifest.name}-${data.name}`;
    if (exported.some((other) => other.name === name)) {
      throw new InputError(`two runs of ${run.manifest.name} would write ${name}; give each a folder of its own`);
    }
    const plan = chartOf(data, run, plot);
    const figure = chart(plan);
    const paths: string[] = [];
    for (const format of new Set(formats)) {
      const content = format === "tex" ? await table(data, run, plot) : await picture(figure, format);
      if (content === undefined) continue;
      paths.push(join(out, `${name}.${format}`));
      files.set(paths[paths.length - 1], content);
    }
    const caption = [data.title.replace(/(?<![.?!])$/, "."), data.caption, chartNote(plan)].filter(Boolean).join(" ");
    const size = paperSize(figure);
    exported.push({ name, paths, caption, millimetres: size && millimetres(size[1]) });
  }
  if (files.size === 0) throw new InputError("the chosen panels have only bounds, and so no numbers for a table");
  checkOutputs([...files.keys()], spared);
  for (const [path, content] of files) writeOutput(path, content);
  return exported;
}
