// After the stored results change, `npm test -- results-page --update` writes their numbers into docs/results.md.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { figuresOf, readResults, summaryTables } from "../../src/suite/index.js";

const RESULTS = fileURLToPath(new URL("../../results", import.meta.url));
const PAGE = fileURLToPath(new URL("../../docs/results.md", import.meta.url));
const BLOCK = /<!-- from results\/(\S+)( with tables)? -->\n[\s\S]*?<!-- end -->/g;

const tableLine = (cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;

async function block(name, withTables = "") {
  const results = readResults(join(RESULTS, name));
  const figures = (await figuresOf(results)).flatMap((figure) => [
    `![${figure.title}](../results/${name}/${figure.name}.png)`,
    ...(figure.caption ? [`*${figure.caption}*`] : []),
  ]);
  const tables = (withTables ? await summaryTables(results) : []).flatMap(({ title, columns, rows }) => [
    `${title}:`,
    [columns, columns.map((_, k) => (k === 0 ? "---" : "---:")), ...rows].map(tableLine).join("\n"),
  ]);
  const { seed, configuration } = results.manifest;
  const source =
    `\`npm run experiment -- ${name}\`: ${configuration.trials} trials at each point, seed ${seed}. ` +
    `The numbers are in [summary.csv](../results/${name}/summary.csv).`;
  return [`<!-- from results/${name}${withTables} -->`, ...figures, ...tables, source, "<!-- end -->"].join("\n\n");
}

test("docs/results.md shows each of our experiments, with the figures and numbers that are stored", async () => {
  let page = readFileSync(PAGE, "utf8");
  const blocks = [...page.matchAll(BLOCK)];
  const ours = readdirSync(join(RESULTS, "../experiments")).filter((file) => !file.startsWith("_"));
  expect(blocks.map(([, name]) => `${name}.ts`).sort()).toEqual(ours.sort());
  for (const [old, name, withTables] of blocks) {
    const fresh = await block(name, withTables);
    page = page.replace(old, () => fresh);
  }
  await expect(page).toMatchFileSnapshot(PAGE);
});
