import { expect, test } from "vitest";
import { roundLongTable } from "../../src/applications/jobs/tables/long.js";
import { roundTable } from "../../src/applications/jobs/tables/round-table.js";
import { checkTable } from "../../src/check/table.js";
import { groupsOf, parseCrosstab } from "../../src/formats/tables/crosstab.js";
import { readSource } from "../../src/formats/text/source.js";
import { publishedTable } from "./published-tables.js";

const sorted = (groups) => [...new Set(groups.map(String))].sort();

test("a generated table is read rightly, or else a warning names a place and a flag; a tidy one gets none", () => {
  const count = 400;
  let right = 0;
  for (let seed = 0; seed < count; seed++) {
    const { text, cells, groups, isTidy } = publishedTable(seed);
    const warnings = [];
    const found = parseCrosstab(readSource({ name: "t.csv", content: text }), { warn: (one) => warnings.push(one) });
    const { rowGroups = [], columnGroups = [], crossGroups = [] } = groupsOf(found);
    const reading = [found.cells, sorted([...rowGroups, ...columnGroups, ...crossGroups])];
    const doubts = warnings.filter((one) => /^t\.csv, (line|column)s? \d+.* read as .*--[a-z]/.test(one));
    if (doubts.length === 0) expect(reading, text).toEqual([cells, sorted(groups)]);
    if (isTidy) expect(warnings, text).toEqual([]);
    right += Number(JSON.stringify(reading) === JSON.stringify([cells, sorted(groups)]));
  }
  expect(right / count).toBeGreaterThan(0.97);
});

test("what is read can be rounded, with every group's sum at a neighbouring multiple", () => {
  for (let seed = 0; seed < 40; seed++) {
    const given = parseCrosstab(readSource({ name: "t.csv", content: publishedTable(seed).text }), { warn: () => {} });
    const { rowGroups, columnGroups, crossGroups } = groupsOf(given);
    const options = { base: 5, seed, nearest: seed % 2 === 0 };
    const answer = crossGroups
      ? roundLongTable(given.cells, [rowGroups, crossGroups], options)
      : roundTable(given.cells, { ...options, rowGroups, columnGroups });
    const { findings } = checkTable(given, answer, { ...options, ...groupsOf(given) });
    expect(findings.flatMap(({ faults }) => faults)).toEqual([]);
  }
});
