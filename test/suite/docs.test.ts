import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { runExperiment } from "../../src/suite/run/run.js";
import { read, scratch } from "./helpers.js";

const page = read(fileURLToPath(new URL("../../docs/experiments.md", import.meta.url)));

test.each([
  ["json", 4 * 3],
  ["ts", 3 * 2 * 2],
])("the manual's experiment in %s runs as it is printed", async (language, means) => {
  const file = join(scratch(), `mine.${language}`);
  writeFileSync(file, page.split(`\`\`\`${language}\n`)[1].split("```")[0]);
  expect((await runExperiment(file, { trials: 1 })).summary).toHaveLength(means);
});
