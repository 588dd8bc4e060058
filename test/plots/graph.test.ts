import fc from "fast-check";
import { expect, test } from "vitest";
import { graphFigure } from "../../src/plots/index.js";
import { layoutGraph } from "../../src/plots/pictures/node-places.js";

const distance = ([x1, y1], [x2, y2]) => Math.hypot(x2 - x1, y2 - y1);

function grid(side) {
  return Array.from({ length: side * side }, (_, node) => [
    ...(node % side < side - 1 ? [{ from: node, to: node + 1 }] : []),
    ...(node < side * (side - 1) ? [{ from: node, to: node + side }] : []),
  ]).flat();
}

test.each([6, 30])("a grid of side %i is laid out flat, with edges of nearly one length", (side) => {
  const points = layoutGraph(side * side, grid(side));
  const turns = new Set();
  for (let node = 0; node < side * (side - 1); node++) {
    if (node % side === side - 1) continue;
    const [[x, y], [x1, y1], [x2, y2]] = [points[node], points[node + 1], points[node + side]];
    turns.add(Math.sign((x1 - x) * (y2 - y) - (y1 - y) * (x2 - x)));
  }
  expect(turns.size).toBe(1);
  const lengths = grid(side).map(({ from, to }) => distance(points[from], points[to]));
  expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(2);
});

test("lengths that come from the plane are found again", () => {
  const truth = Array.from({ length: 15 }, (_, k) => [(k * k * 7) % 31, (k * 11) % 17]);
  const links = truth.flatMap((a, from) => truth.slice(0, from).map((b, to) => ({ from, to, length: distance(a, b) })));
  const points = layoutGraph(truth.length, links);
  for (const { from, to, length } of links) expect(distance(points[from], points[to]) / length).toBeCloseTo(1, 1);
});

test("any graph, with loops, parallel edges or many parts, gets the same distinct places each time", () => {
  const graphs = fc.integer({ min: 1, max: 12 }).chain((count) => {
    const node = fc.nat(count - 1);
    return fc.tuple(fc.constant(count), fc.array(fc.record({ from: node, to: node, length: fc.nat(5) })));
  });
  const check = ([count, links]) => {
    const points = layoutGraph(count, links);
    expect(points.flat().every(Number.isFinite)).toBe(true);
    expect(new Set(points.map(String)).size).toBe(count);
    expect(layoutGraph(count, links)).toEqual(points);
  };
  fc.assert(fc.property(graphs, check), { seed: 1, numRuns: 60 });
});

test("every edge is drawn once, heavier as its value grows, and in few traces", () => {
  const edges = grid(8).map((edge, k) => ({ ...edge, value: k }));
  const nodes = Array.from({ length: 64 }, (_, k) => `n${k}`);
  const lines = graphFigure({ nodes, panels: [{ edges }] }).data.filter(({ mode }) => mode === "lines");
  expect(lines.flatMap(({ x }) => x).filter((x) => x === null)).toHaveLength(edges.length);
  expect(lines.length).toBeLessThanOrEqual(13);
  expect(lines.every(({ line }, k) => k === 0 || line.width > lines[k - 1].line.width)).toBe(true);
});

test("an edge to no node, and a node with no position, are named", () => {
  const nodes = ["a", "b"];
  expect(() => graphFigure({ nodes, panels: [{ edges: [{ from: 0, to: 2 }] }] })).toThrow(/edges\[0\]\.to is 2/);
  expect(() => graphFigure({ nodes, positions: [[0, 0], undefined], panels: [{ edges: [] }] })).toThrow(/"b"/);
});

test("the legend shows an alert as a line for edges, and as a square for nodes", () => {
  const sampleOf = (panel) => graphFigure({ nodes: ["a", "b"], alert: "too much", panels: [panel] }).data.at(-1);
  expect(sampleOf({ edges: [{ from: 0, to: 1, alert: true }] })).toMatchObject({ name: "too much", mode: "lines" });
  expect(sampleOf({ edges: [], alertNodes: [1] })).toMatchObject({ name: "too much", marker: { symbol: "square" } });
});
