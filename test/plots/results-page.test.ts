// After the stored results change, `npm test -- results-page --update` writes their numbers into docs/results.md.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { bundledNames } from "../../src/suite/define/load.js";
import { figuresOf, readResults } from "../../src/suite/index.js";

const RESULTS = fileURLToPath(new URL("../../results", import.meta.url));
const PAGE = fileURLToPath(new URL("../../docs/results.md", import.meta.url));

/** A block shows an experiment's first figure and any that it names, and links to the others. */
const BLOCK = /(<!-- from results\/(\S+)(?: and ([\w, -]+?))? -->)\n[\s\S]*?<!-- end -->/g;

const EXPONENTS = /<!-- exponents from results\/full -->\n[\s\S]*?<!-- end -->/;
const SWEEPS = { "sweep-n": "n", "sweep-m": "log(2 + m/n)", "sweep-delta": "Δ", "sweep-b": "b" };

const tableLine = (cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;

const table = (columns, rows) =>
  [columns, columns.map((_, k) => (k === 0 ? "---" : "---:")), ...rows].map(tableLine).join("\n");

/** Each method's exponent in each sweep, from the figure of published forms and that of the strongest. */
async function exponents() {
  const rows = new Map();
  for (const [k, name] of Object.keys(SWEEPS).entries()) {
    const figures = (await figuresOf(readResults(join(RESULTS, "full", name)))).slice(0, 2);
    for (const { label, unbiased, fit } of figures.flatMap(({ panels }) => panels).flatMap(({ series }) => series)) {
      if (!fit) continue;
      if (!rows.has(label)) rows.set(label, [unbiased ? label : `${label} †`]);
      rows.get(label)[k + 1] = `${fit.exponent.toFixed(2)} ± ${(fit.high - fit.exponent).toFixed(2)}`;
    }
  }
  const columns = ["exponent of", ...Object.values(SWEEPS)];
  return ["<!-- exponents from results/full -->", table(columns, [...rows.values()]), "<!-- end -->"].join("\n\n");
}

/** A caption without the sentences that the page has already `said`. */
function newIn(caption, said) {
  const fresh = caption.split(/(?<=\.) /).filter((sentence) => !said.has(sentence));
  for (const sentence of fresh) said.add(sentence);
  return fresh.length > 0 ? [`*${fresh.join(" ")}*`] : [];
}

async function block([, opening, name, named], said) {
  const results = readResults(join(RESULTS, name));
  const { seed, full, configuration, figures } = results.manifest;
  const shown = [figures[0].name, ...(named?.split(", ") ?? [])];
  expect(figures.map((figure) => figure.name)).toEqual(expect.arrayContaining(shown));
  const path = (file) => `../results/${name}/${file}`;
  const pictures = figures
    .filter((figure) => shown.includes(figure.name))
    .flatMap((figure) => [
      `![${figure.title}](${path(figure.name)}.png)`,
      ...(figure.caption ? newIn(figure.caption, said) : []),
    ]);
  const others = figures.filter((figure) => !shown.includes(figure.name)).map((figure) => `${figure.name}.png`);
  const links = ["summary.csv", ...others].map((file) => `[${file}](${path(file)})`).join(", ");
  expect(seed).toBe("1");
  const source = `\`${basename(name)}${full ? " --full" : ""}\`, ${configuration.trials} trials: ${links}.`;
  return [opening, ...pictures, source, "<!-- end -->"].join("\n\n");
}

test("docs/results.md shows each of our experiments, with the figures and numbers that are stored", async () => {
  let page = readFileSync(PAGE, "utf8");
  const blocks = [...page.matchAll(BLOCK)];
  expect(blocks.map(([, , name]) => basename(name)).sort()).toEqual(bundledNames().sort());
  const said = new Set();
  for (const old of blocks) {
    const fresh = await block(old, said);
    page = page.replace(old[0], () => fresh);
  }
  const fitted = await exponents();
  expect(page).toMatch(EXPONENTS);
  page = page.replace(EXPONENTS, () => fitted);
  await expect(page).toMatchFileSnapshot(PAGE);
});
