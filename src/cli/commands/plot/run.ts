// `dround plot`
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { writeOutput } from "../../../formats/text/files.js";
import { PAGE_MM } from "../../../plots/layout/sheet.js";
import { exportFigures, type Format } from "../../../plots/output/save.js";
import { drawResults, reportOf } from "../../../plots/results/draw.js";
import { InputError } from "../../../problem/errors.js";
import { printable } from "../../output.js";
import { foldersIn, openResults, wholeLabels } from "../../stored-results.js";

export interface PlotFlags {
  readonly methods?: string[];
  readonly against?: string;
  readonly bold?: string;
  readonly figures?: string[];
  readonly panels?: string[];
  readonly width?: string;
  readonly columns?: number;
  readonly bare?: boolean;
  readonly format?: string[];
  readonly out?: string;
}

export async function plot(root: string, flags: PlotFlags): Promise<void> {
  const folders = foldersIn(root);
  return Object.keys(flags).length > 0 ? plotElsewhere(folders, flags) : plotInPlace(root, folders);
}

async function plotElsewhere(
  folders: readonly string[],
  { format, out = "figures", ...options }: PlotFlags,
): Promise<void> {
  const stored = folders.flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)));
  const spared = stored.filter((path) => /\.(svg|png)$/.test(path));
  const formats = format as Format[] | undefined;
  const runs = folders.map(openResults);
  const methods = options.methods && wholeLabels(options.methods, runs);
  const exported = await exportFigures(runs, { ...options, methods, out, formats }, spared);
  for (const { name, paths, caption, millimetres = 0 } of exported) {
    for (const path of paths) console.log(path);
    if (paths.every((path) => path.endsWith(".tex"))) continue;
    if (options.bare) console.error(`For the caption of ${name}: ${printable(caption)}`);
    if (millimetres > PAGE_MM) {
      const advice = "choose fewer --panels or --methods, or a greater --width";
      console.error(`warning: ${name} is ${Math.ceil(millimetres)} mm tall, which may not fit a page; ${advice}`);
    }
  }
}

/** A folder that cannot be read does not keep the others from being drawn. It is named at the end. */
async function plotInPlace(root: string, folders: readonly string[]): Promise<void> {
  const drawn: string[] = [];
  const faults: string[] = [];
  for (const folder of folders) {
    try {
      for (const path of await drawResults(folder, openResults(folder))) console.log(path);
      drawn.push(folder);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(`${folder} was not drawn: ${error.message}`);
    }
  }
  if (drawn.length > 0) {
    const report = join(root, "report.html");
    writeOutput(report, await reportOf(drawn));
    console.log(report);
  }
  if (faults.length > 0) throw new InputError(faults.join("\n"));
}
