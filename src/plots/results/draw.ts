// Draws stored results: each figure as SVG and PNG beside its tables, and one interactive report of them all.
import { basename, join, resolve } from "node:path";
import { writeOutput } from "../../formats/text/files.js";
import { readResults } from "../../suite/store/read.js";
import type { Results } from "../../suite/store/results.js";
import { figuresOf } from "../../suite/summarise/figures.js";
import { describeShortfalls } from "../../suite/summarise/shortfalls.js";
import { summaryTables } from "../../suite/summarise/tables.js";
import { chart } from "../chart.js";
import { type Block, htmlPage } from "../output/page.js";
import { svgToPng, toSvg } from "../output/render.js";
import { chartOf } from "./experiment.js";

/** Writes the figures of a folder such as results/figure1 into it, and gives their paths. */
export async function drawResults(folder: string, results: Results = readResults(folder)): Promise<string[]> {
  const paths: string[] = [];
  for (const figure of await figuresOf(results)) {
    const svg = await toSvg(chart(chartOf(figure, results)));
    const path = join(folder, figure.name);
    writeOutput(`${path}.svg`, svg);
    writeOutput(`${path}.png`, svgToPng(svg));
    paths.push(`${path}.svg`, `${path}.png`);
  }
  return paths;
}

async function section(name: string, results: Results): Promise<Block[]> {
  const { title, seed, full, packageVersion, configuration } = results.manifest;
  const size = `${full ? "Full" : "Quick"} run of ${configuration.trials} trials at each point`;
  const blocks: Block[] = [{ heading: name }, title, `${size}, with seed ${seed} and version ${packageVersion}.`];
  const shortfalls = describeShortfalls(results);
  if (shortfalls.length > 0)
    blocks.push(["Some means rest on fewer trials, and are marked:", ...shortfalls].join("\n"));
  for (const figure of await figuresOf(results)) {
    blocks.push(chart(chartOf(figure, results)), ...(figure.caption ? [figure.caption] : []));
  }
  return [...blocks, ...(await summaryTables(results))];
}

/** The page for these folders, with Figure 1 first. */
export async function reportOf(folders: readonly string[]): Promise<string> {
  const named = folders.map((folder) => ({ name: basename(resolve(folder)), folder }));
  named.sort((a, b) => Number(b.name === "figure1") - Number(a.name === "figure1"));
  const blocks: Block[] = [
    "Drag to zoom, and double-click to go back. A click on a name in a legend hides it, and a double click shows it alone.",
  ];
  for (const { name, folder } of named) blocks.push(...(await section(name, readResults(folder))));
  return htmlPage("Discrepancy rounding: results", blocks);
}
