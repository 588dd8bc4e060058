// `npm run bench [-- NAME ...] [--data DIR] [--python PROGRAM]`. Each file in cases/ exports a `benchmark`.
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { Argument, Command } from "commander";
import type { Benchmark, BenchOptions } from "./harness.js";

const cases = new URL("cases/", import.meta.url);
const all = readdirSync(cases)
  .filter((file) => file.endsWith(".js"))
  .map((file) => file.slice(0, -".js".length))
  .sort();

const program = new Command("npm run bench --")
  .description("Measures speed, memory and quality against peers. The exit status is 1 if a target is missed.")
  .addArgument(new Argument("[names...]", "the benchmarks to run; all by default").choices(all))
  .option("--data <folder>", "public instances; the cases that need them are skipped without it")
  .option("--python <program>", "a Python that has ortools; min-max then runs beside CP-SAT in place of HiGHS")
  .parse();
const { data, python } = program.opts<BenchOptions>();
const options = { data: data && resolve(process.env.INIT_CWD ?? ".", data), python };

console.log(`${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of program.args.length > 0 ? program.args : all) {
  const { benchmark }: { benchmark: Benchmark } = await import(new URL(`${name}.js`, cases).href);
  console.log(`\n${name}: ${benchmark.summary}`);
  for (const finding of await benchmark.run(options)) {
    console.log(`  ${finding.outcome.padEnd(7)} ${finding.name}: ${finding.detail}`);
    if (finding.outcome === "short") process.exitCode = 1;
  }
}
