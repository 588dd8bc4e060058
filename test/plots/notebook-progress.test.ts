import { afterEach, beforeEach, expect, test, vi } from "vitest";
// By its source, since a mock cannot reach into the built files.
import { progressBar } from "../../src/lab/progress.ts";

const drawn = vi.hoisted(() => []);
vi.mock("../../src/lab/display.ts", () => ({
  cellDisplay: () => (data) => drawn.push(data["text/plain"].replace(/^\S+ /, "")),
}));

beforeEach(() => {
  drawn.length = 0;
  vi.useFakeTimers();
});
afterEach(() => vi.useRealTimers());

test("a notebook's bar catches up with quick trials while a slow one runs", () => {
  const report = progressBar(12);
  for (let done = 0; done <= 6; done++) report(done / 12);
  expect(drawn).toEqual(["0/12 trials"]);
  vi.runAllTimers();
  expect(drawn).toEqual(["0/12 trials", "6/12 trials"]);
});

test("its end is drawn at once, and nothing after it", () => {
  const report = progressBar(12);
  for (let done = 0; done <= 12; done++) report(done / 12);
  expect(drawn).toEqual(["0/12 trials", "12/12 trials"]);
  vi.runAllTimers();
  expect(drawn).toHaveLength(2);
});
