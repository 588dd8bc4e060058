import { describe, expect, it } from "vitest";
import { readRoutes, readTree } from "../../src/formats/answer.js";
import { readGraph, treeCsv } from "../../src/formats/graphs/graph.js";
import { readDemands, readLinks, readRequirements, routesCsv } from "../../src/formats/graphs/network.js";
import { file } from "./files.js";

const tsp = (n, kind, body) =>
  readGraph(file(`NAME: t\nTYPE: TSP\nDIMENSION : ${n}\nEDGE_WEIGHT_TYPE : ${kind}\n${body}\nEOF\n`, "t.tsp"));

describe("an edge list", () => {
  it.each([
    "from,to,cost\na,b,4\nb,c,5\n",
    "Weight;Target;Source\n4;b;a\n5;c;b\n",
    "a b 4\nb c 5\n",
    "id,one,other,km\n7,a,b,4\n8,b,c,5\n",
    '"","u","v","w"\n"1","a","b",4\n"2","b","c",5\n',
  ])("is read from %j", (text) => {
    const graph = readGraph(file(text));
    expect([graph.vertices.join(), graph.edges.join(" "), graph.values().join()]).toEqual(["a,b,c", "0,1 1,2", "4,5"]);
  });

  it("asks which column is the cost when that is not plain", () => {
    const graph = readGraph(file("from,to,km,hours\na,b,4,1\n"));
    expect(() => graph.values()).toThrow(/"km", "hours"; name the cost with --cost/);
    expect([...graph.values("Hours")]).toEqual([1]);
  });

  it("gives a tree back from its file, with parallel edges and names like formulas", () => {
    const graph = readGraph(file("from,to,cost\n=a,b,1\nb,=a,2\nb,c,3\n"));
    expect(readTree(file(treeCsv(graph, [1, 2], ["cost"])), graph)).toEqual([1, 2]);
    expect(readTree(file("from,to\nc,b\n"), graph)).toEqual([2]);
    expect(() => readTree(file("from,to\n=a,b\n"), graph)).toThrow(/as 2 edges do/);
    expect(() => readTree(file("edge,from,to\n1,b,c\n"), graph)).toThrow(/edge 1 does not/);
  });
});

describe("TSPLIB", () => {
  it.each([
    ["EUC_2D", 11],
    ["CEIL_2D", 12],
    ["MAN_2D", 15],
    ["MAX_2D", 10],
    ["ATT", 4],
  ])("measures (10, 5) under %s as %i", (kind, weight) => {
    expect([...tsp(2, kind, "NODE_COORD_SECTION\n2 10 5\n1 0 0").values()]).toEqual([weight]);
  });

  it("measures GEO in kilometres, from degrees and minutes", () => {
    // 10° 30′ along the equator is 6378.388 km × π × 10.5 / 180 = 1168.9 km.
    expect([...tsp(2, "GEO", "NODE_COORD_SECTION\n1 0 0\n2 0 10.30").values()]).toEqual([1169]);
  });

  it.each([
    ["FULL_MATRIX", "0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0"],
    ["UPPER_ROW", "12 13 14\n23 24\n34"],
    ["LOWER_ROW", "12 13 23 14 24 34"],
    ["UPPER_COL", "12 13 23 14 24 34"],
    ["LOWER_COL", "12 13 14 23 24 34"],
    ["UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"],
    ["LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"],
    ["UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"],
    ["LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"],
  ])("puts each weight of %s on its edge", (layout, numbers) => {
    const graph = tsp(4, "EXPLICIT", `EDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n${numbers}`);
    expect([...graph.values()]).toEqual(graph.edges.map(([u, v]) => 10 * (u + 1) + v + 1));
    expect(graph.edges).toHaveLength(6);
  });

  it("refuses a missing node, a repeated one and a matrix that is not symmetric", () => {
    expect(() => tsp(3, "EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1")).toThrow(/6 numbers .*expected 9/);
    expect(() => tsp(2, "EUC_2D", "NODE_COORD_SECTION\n1 0 0\n1 1 1")).toThrow(/no other node has/);
    const full = "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2 0";
    expect(() => tsp(2, "EXPLICIT", full)).toThrow(/from 2 to 1 is 2/);
  });
});

describe("a network", () => {
  const links = readLinks(file("source,a,2\nsink,a,1.5\n"));
  const demands = readDemands(file("Source,Sink,Count\nsource,sink,2\na,a,1\nsink,a,0\n"), { links });

  it("has a link a line and a pair for each path", () => {
    expect(links.map(Object.values).join(" ")).toBe("source,a,2 sink,a,1.5");
    expect(demands.map(Object.values).join(" ")).toBe("source,sink source,sink a,a");
  });

  it("needs capacities, whole counts and known nodes", () => {
    expect(() => readLinks(file("from,to\na,b\n"))).toThrow(/--capacity/);
    expect(readLinks(file("from,to\na,b\n"), { capacity: 3 })[0].capacity).toBe(3);
    expect(() => readDemands(file("source,sink,count\na,a,1.5\n"))).toThrow(/line 2, column 3.*a whole number/);
    expect(() => readDemands(file("source,sink\na,b\n"), { links })).toThrow(/line 2, column 2.*is "b"/);
  });

  it("takes requirements by index or by ends", () => {
    const read = (pairs) => readRequirements(file(JSON.stringify([{ pairs, min: 2 }])), demands);
    expect(read([["source", "sink"], 2, 0])).toEqual([{ pairs: [0, 1, 2], min: 2 }]);
    expect(() => read([3])).toThrow(/requirements\[0\]\.pairs\[0\] is 3/);
    expect(() => read([["a", "sink"]])).toThrow(/a demand's source and sink/);
  });

  it("gives routes back from their file", () => {
    const paths = [
      { pair: 1, edges: [0, 1] },
      { pair: 2, edges: [] },
    ];
    const text = routesCsv(links, demands, paths);
    expect(text).toContain("source > a > sink");
    expect(readRoutes(file(text), demands)).toEqual(paths);
  });
});
