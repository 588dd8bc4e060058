import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { exampleFiles } from "../../src/examples/files.js";
import { scratch } from "./dround.js";

const { dround, read } = scratch();

it("data/ holds just what `npm run data` makes", () => {
  const files = exampleFiles();
  expect(readdirSync(new URL("../../data", import.meta.url)).sort()).toEqual([...files.keys()].sort());
  for (const [name, text] of files) expect(read(`data/${name}`), name).toBe(text);
});

it.each(["round", "sample", "estimate", "tree", "route", "table", "weights", "assign", "check"])(
  "each example in the help of %s runs",
  async (command) => {
    const examples = (await dround(`${command} --help`)).stdout.match(/^ {2}dround .* data\/.*/gm) ?? [];
    expect(examples.length).toBeGreaterThan(0);
    for (const step of examples.flatMap((example) => example.split("&&"))) {
      const { status, stderr } = await dround(step.trim().replace("dround ", ""));
      expect(status, `${step}\n${stderr}`).toBe(0);
    }
  },
);
