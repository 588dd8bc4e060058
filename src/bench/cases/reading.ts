// Reading is linear in a file's size: each reader is timed on one file, and on another of eight times as many entries.
import { numberColumn, readGraph, readMatrix, readModel, readProblem, readTable } from "../../formats/index.js";
import type { Input } from "../../formats/text/options.js";
import { atMost, type Benchmark, type Finding, noted, timed } from "../harness.js";

interface Format {
  readonly name: string;
  /** A file with k entries. */
  write(k: number): string;
  /** The number of entries that were read. */
  read(file: Input): number;
}

const SMALL = 20_000;
const GROWTH = 8;

const lines = (k: number, line: (i: number) => string): string =>
  Array.from({ length: k }, (_, i) => line(i)).join("\n");

const FORMATS: readonly Format[] = [
  {
    name: "matrix.mtx",
    write: (k) =>
      `%%MatrixMarket matrix coordinate real general\n100 ${k} ${k}\n${lines(k, (i) => `${(i % 100) + 1} ${i + 1} 0.25`)}`,
    read: (file) => readMatrix(file).rows.reduce((sum, row) => sum + row.indices.length, 0),
  },
  {
    name: "table.csv",
    write: (k) => `name;p\n${lines(k, (i) => `"unit ${i}";0,25`)}`,
    read: (file) => numberColumn(readTable(file), "p").length,
  },
  {
    name: "edges.csv",
    write: (k) => `from,to,cost\n${lines(k, (i) => `v${i},v${i + 1},${i % 97}`)}`,
    read: (file) => readGraph(file).values().length,
  },
  {
    name: "problem.json",
    write: (k) =>
      JSON.stringify({ y: new Array(k).fill(0.5), rows: Array.from({ length: k }, (_, i) => ({ indices: [i] })) }),
    read: (file) => readProblem(file).problem.rows.length,
  },
  {
    name: "model.mps",
    write: (k) => `ROWS\n N cost\n G row\nCOLUMNS\n${lines(k, (i) => ` x${i} cost 1 row 2`)}\nENDATA`,
    read: (file) => readModel(file).rows[0].indices.length,
  },
  {
    name: "model.lp",
    write: (k) => `min\n x0\nst\n${lines(k, (i) => ` r${i}: x${i} + 2 x${i + 1} >= 1`)}\nend`,
    read: (file) => readModel(file).rows.length,
  },
];

/** The speed of a reader, in bytes a second. */
async function speedOf({ name, write, read }: Format, k: number): Promise<number> {
  const content = Buffer.from(write(k));
  const check = (count: number): void => {
    if (count !== k) throw new Error(`${name} gave ${count} entries; expected ${k}`);
  };
  return content.length / (await timed(() => read({ name, content }), check, 3)).seconds;
}

export const benchmark: Benchmark = {
  summary: "the readers' time against the size of the file",
  async run(): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const format of FORMATS) {
      const [small, large] = [await speedOf(format, SMALL), await speedOf(format, SMALL * GROWTH)];
      findings.push(
        atMost(`${format.name}: time a byte, ${GROWTH} times the entries / the small file`, small / large, 2),
        noted(`${format.name}: MB a second`, large / 1e6),
      );
    }
    return findings;
  },
};
