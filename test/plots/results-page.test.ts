// After the stored results change, `npm test -- results-page --update` writes their numbers into docs/results.md.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { figuresOf, readResults, summaryTables } from "../../src/suite/index.js";

const RESULTS = fileURLToPath(new URL("../../results", import.meta.url));
const PAGE = fileURLToPath(new URL("../../docs/results.md", import.meta.url));
const BLOCK = /<!-- from results\/(\S+)( with tables)? -->\n[\s\S]*?<!-- end -->/g;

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

async function block(name, withTables = "") {
  const results = readResults(join(RESULTS, name));
  const figures = (await figuresOf(results)).flatMap((figure) => [
    `![${figure.title}](../results/${name}/${figure.name}.png)`,
    ...(figure.caption ? [`*${figure.caption}*`] : []),
  ]);
  const tables = (withTables ? await summaryTables(results) : []).flatMap(({ title, columns, rows }) => [
    `${title}:`,
    table(columns, rows),
  ]);
  const { seed, full, configuration } = results.manifest;
  const source =
    `\`npm run experiment -- ${basename(name)}${full ? " --full" : ""}\`: ${configuration.trials} trials at each point, seed ${seed}. ` +
    `The numbers are in [summary.csv](../results/${name}/summary.csv).`;
  return [`<!-- from results/${name}${withTables} -->`, ...figures, ...tables, source, "<!-- end -->"].join("\n\n");
}

test("docs/results.md shows each of our experiments, with the figures and numbers that are stored", async () => {
  let page = readFileSync(PAGE, "utf8");
  const blocks = [...page.matchAll(BLOCK)];
  const ours = readdirSync(join(RESULTS, "../experiments")).filter((file) => /^[^_].*\.ts$/.test(file));
  expect(blocks.map(([, name]) => `${basename(name)}.ts`).sort()).toEqual(ours.sort());
  for (const [old, name, withTables] of blocks) {
    const fresh = await block(name, withTables);
    page = page.replace(old, () => fresh);
  }
  const fitted = await exponents();
  expect(page).toMatch(EXPONENTS);
  page = page.replace(EXPONENTS, () => fitted);
  await expect(page).toMatchFileSnapshot(PAGE);
});
