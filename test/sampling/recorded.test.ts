import { expect, test } from "vitest";
import { readResponses } from "../../src/formats/tables/responses.js";

// Two of four, in proportion to `size`, as a spreadsheet saves 1/7, 3/7, 4/7 and 6/7.
const content = "size,v,inclusion_probability,selected\n1,,0.143,0\n3,5,0.429,1\n4,,0.571,0\n6,9,0.857,1\n";

function warningsOf(flags) {
  const warnings = [];
  readResponses({ name: "s.csv", content }, { total: ["v"], ...flags, warn: (message) => warnings.push(message) });
  return warnings;
}

test("the design that drew a sample fits the probabilities that it recorded", () => {
  expect(warningsOf({ size: 2, proportionalTo: "size" })).toEqual([]);
  expect(warningsOf({ probability: "inclusion_probability" })).toEqual([]);
});

test("another design does not give its estimates in silence", () => {
  const misfit = /line 3, column 3 .* is 0.429, but the flags give that unit the probability 0.5/;
  expect(() => warningsOf({ size: 2 })).toThrow(misfit);
  expect(warningsOf({ probability: "0.5" })).toEqual([expect.stringMatching(misfit)]);
});
