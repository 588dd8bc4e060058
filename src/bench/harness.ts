// What every benchmark shares. A benchmark checks each answer before it reports its time, and compares times only
// within one run.
import { median } from "simple-statistics";

export interface BenchOptions {
  /** A folder of public instances, from --data. docs/benchmarks.md says what goes where in it. */
  readonly data?: string;
  /** A Python that has the package `ortools`, from --python. */
  readonly python?: string;
}

export interface Finding {
  readonly name: string;
  readonly outcome: "holds" | "short" | "noted" | "skipped";
  readonly detail: string;
}

export interface Benchmark {
  readonly summary: string;
  run(options: BenchOptions): Promise<Finding[]>;
}

export interface Timed<Answer> {
  readonly answer: Answer;
  readonly seconds: number;
}

/** Runs `work` this many times, and passes each answer to `check`, which throws. Gives the last and the median time. */
export async function timed<Answer>(
  work: (repeat: number) => Answer | Promise<Answer>,
  check: (answer: Answer) => void,
  repeats: number = 1,
): Promise<Timed<Answer>> {
  const runs: Timed<Answer>[] = [];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const start = performance.now();
    const answer = await work(repeat);
    runs.push({ answer, seconds: (performance.now() - start) / 1000 });
    check(answer);
  }
  return { answer: runs[repeats - 1].answer, seconds: median(runs.map(({ seconds }) => seconds)) };
}

/** Three significant digits, or the whole number. */
export function brief(value: number): string {
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(3)));
}

export function atMost(name: string, value: number, target: number): Finding {
  return { name, outcome: value <= target ? "holds" : "short", detail: `${brief(value)} (at most ${brief(target)})` };
}

export function atLeast(name: string, value: number, target: number): Finding {
  return { name, outcome: value >= target ? "holds" : "short", detail: `${brief(value)} (at least ${brief(target)})` };
}

/** A figure with no target. */
export function noted(name: string, value: number | string): Finding {
  return { name, outcome: "noted", detail: typeof value === "number" ? brief(value) : value };
}

export function skipped(name: string, reason: string): Finding {
  return { name, outcome: "skipped", detail: reason };
}
