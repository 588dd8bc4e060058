import assert from "node:assert/strict";
import { type RoundedTable, roundTable } from "../../applications/jobs/index.js";
import { createRandom, type Random } from "../../problem/random.js";
import { atMost, type Benchmark, type Finding, noted, timed } from "../harness.js";

const [SMALL, LARGE] = [250, 1000];

/** Linear time would be 16 times as long for the large table, and the cube of its side 64 times. */
const MOST_RATIO = 32;

type Cells = readonly (readonly number[])[];

/** The last is a table of expected counts. Its many nearly equal choices make it the hardest that we know for `nearest`. */
const KINDS: Readonly<Record<string, (side: number, random: Random) => Cells>> = {
  "one decimal": (side, random) =>
    Array.from({ length: side }, () => Array.from({ length: side }, () => Math.round(1000 * random()) / 10)),
  "with subtotals": (side, random) => KINDS["one decimal"](side, random),
  "rank one": (side, random) => {
    const [rows, columns] = [0, 1].map(() => Array.from({ length: side }, random));
    return rows.map((share) => columns.map((other) => share * other));
  },
};

function check(given: Cells, { cells }: RoundedTable): void {
  const isSmall = (change: number): boolean => Math.abs(change) < 1 - 1e-6;
  const sum = (values: readonly number[]): number => values.reduce((so, value) => so + value, 0);
  const changes = cells.map((row, r) => row.map((cell, c) => cell - given[r][c]));
  const ofColumns = changes[0].map((_, c) => sum(changes.map((row) => row[c])));
  assert.ok(
    cells.every((row, r) => row.every((cell, c) => Number.isInteger(cell) && Math.abs(changes[r][c]) < 1)),
    "a cell is not its floor or ceiling",
  );
  assert.ok([...changes.map(sum), ...ofColumns, sum(ofColumns)].every(isSmall), "a total is not its floor or ceiling");
}

/** Groups of 5 rows, of 25 and so on: subtotals to every depth that the table has room for. */
function nestedGroups(height: number): number[][] {
  const groups: number[][] = [];
  for (let size = 5; size < height; size *= 5) {
    for (let first = 0; first + size <= height; first += size)
      groups.push(Array.from({ length: size }, (_, k) => first + k));
  }
  return groups;
}

function checkGroups(given: Cells, { cells }: RoundedTable, groups: readonly number[][]): void {
  for (const group of groups) {
    const changes = given[0].map((_, c) => group.reduce((sum, r) => sum + cells[r][c] - given[r][c], 0));
    changes.push(changes.reduce((sum, change) => sum + change));
    assert.ok(
      changes.every((change) => Math.abs(change) < 1 - 1e-6),
      "a subtotal is not its floor or ceiling",
    );
  }
}

export const benchmark: Benchmark = {
  summary: `roundTable on ${LARGE} × ${LARGE}, beside itself on ${SMALL} × ${SMALL}`,
  async run(): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const [kind, make] of Object.entries(KINDS)) {
      const tables = [SMALL, LARGE].map((side) => make(side, createRandom("tables", kind)));
      for (const nearest of [false, true]) {
        const seconds: number[] = [];
        for (const cells of tables) {
          const rowGroups = kind === "with subtotals" ? nestedGroups(cells.length) : [];
          const run = await timed(
            (seed) => roundTable(cells, { nearest, seed, rowGroups }),
            (answer) => {
              check(cells, answer);
              checkGroups(cells, answer, rowGroups);
            },
            cells.length === SMALL ? 5 : 1,
          );
          seconds.push(run.seconds);
        }
        findings.push(
          noted(`${kind}, ${nearest ? "nearest" : "unbiased"}, in seconds`, seconds[1]),
          atMost("its time over that of the table of a sixteenth the size", seconds[1] / seconds[0], MOST_RATIO),
        );
      }
    }
    return findings;
  },
};
