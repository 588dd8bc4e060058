import { expect, test } from "vitest";
import { scratch } from "../cli/dround.js";

const { dround, read, write } = scratch();

// The cheapest tree is the star, at 3. The cheapest path costs 7. The loop and the far pair change neither.
write("star.csv", "from,to,cost\n<hub>,a,1\n<hub>,b,1\n<hub>,c,1\na,b,5\nb,c,6\na,a,-9\nfar,away,0\n");
// Three links, each by one of two parallel edges that cost 2 in one column: no choice splits them evenly.
write("odd.csv", "from,to,x,y\na,b,2,0\na,b,0,2\nb,c,2,0\nb,c,0,2\nc,d,2,0\nc,d,0,2\n");

test("tree finds the cheapest forest of low degree, which check accepts, and reports names as text", async () => {
  const { status, stdout } = await dround("tree star.csv --max-degree 2 --json --out tree.csv --report tree.html");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ feasible: true, cost: 7, lpBound: 7, components: 2 });
  expect((await dround("check star.csv tree.csv --max-degree 2")).status).toBe(0);
  expect(read("tree.html")).not.toContain("<hub>");
});

test("tree takes the lottery, with its effort", async () => {
  const { stdout } = await dround("tree star.csv --max-degree 2 --method lottery --effort 0.5 --json");
  expect(JSON.parse(stdout)).toMatchObject({ feasible: true, cost: 7, lpVerified: true });
});

test("a tree over a budget never passes for a feasible one", async () => {
  const { status, stdout } = await dround("tree odd.csv --budget x=3 --budget y=3 --epsilon 0.5");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Read .*\nNOT feasible, but within 1 \+ 0.5: the tree spends up to 1.333333 times a budget/);
});

test("a search that runs out has its own exit status, and still gives its best tree", async () => {
  const { status, stdout } = await dround("tree odd.csv --budget x=3 --budget y=3 --max-guesses 1 --json");
  expect(status).toBe(4);
  expect(JSON.parse(stdout)).toMatchObject({ feasible: false, withinEpsilon: false, factor: 4 / 3 });
});

test.each([
  ["star.csv --max-degree 1", 3, "no spanning tree has degree at most 1"],
  ["odd.csv --budget x=3 --budget y=3", 3, "a complete search"],
  ["star.csv", 2, "needs --max-degree D, or --budget"],
  ["star.csv --max-degree 2 --budget cost=3", 2, "cannot be used with"],
  ["star.csv --budget cost=9", 2, "line 7"],
])("tree %s ends with status %i and says why", async (line, status, words) => {
  expect(await dround(`tree ${line}`)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
});
