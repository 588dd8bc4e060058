// Files as other programs write them.
import { describe, expect, it } from "vitest";
import { readGraph } from "../../src/formats/graphs/graph.js";
import { readModel } from "../../src/formats/models/model.js";
import { file, listening } from "../formats/files.js";

const mps = (lines, options) => readModel(file(["NAME", ...lines, "ENDATA"].join("\n"), "m.mps"), options);
const lp = (text, options = listening()) => readModel(file(text, "m.lp"), options);
const ROWS = ["ROWS", " N cost", " G need", " L room"];
const ranges = ({ rows }) => rows.map(({ min, max }) => [min, max]);

describe("MPS", () => {
  it("reads a name that starts with a star, and passes over a starred remark", () => {
    const model = mps([...ROWS, "COLUMNS", "  * a remark", "*x cost 9", " *x cost 3 need 1", "RHS", " *RHS* need 5"]);
    expect([model.names, model.costs, ranges(model)[0]]).toEqual([["*x"], [3], [5, Infinity]]);
  });

  it("takes a dollar sign for a comment, unless it starts a name", () => {
    const model = mps([
      ...[
        "ROWS",
        " N cost $ in dollars",
        " G $r $weekly demand",
        "COLUMNS",
        " $x cost 3 $r 1 $ bolts",
        "      $ remark",
      ],
      ...[" y cost 0 $ empty column", "RHS", " rhs $r 5 $ 6", "BOUNDS", " UP bnd $x 9 $ stock", " FR bnd y $ any"],
    ]);
    expect(model).toMatchObject({ names: ["$x", "y"], upper: [9, Infinity], lower: [0, -Infinity] });
    expect(ranges(model)).toEqual([[5, Infinity]]);
  });

  it("continues a column, or a set of values, whose name is left blank", () => {
    const options = listening();
    const columns = ["COLUMNS", " x cost 1", "      need 2 room 3", " y need 4"];
    const values = ["RHS", " b need 5", "      room 6", " other need 7", "      room 8"];
    const model = mps([...ROWS, ...columns, ...values, "BOUNDS", " UP bnd x 1", " UP     y 2"], options);
    expect(model.rows.map(({ coefficients }) => [...coefficients])).toEqual([[2, 4], [3]]);
    expect([ranges(model).flat(), model.upper]).toEqual([
      [5, Infinity, -Infinity, 6],
      [1, 2],
    ]);
    expect(options.warnings).toEqual([expect.stringContaining('the set "other" is not the first')]);
    expect(() => mps([...ROWS, "COLUMNS", "      need 2"])).toThrow(/line 7/);
  });

  it("has all three in fixed columns, where names may hold spaces", () => {
    const model = mps([
      ...["ROWS", " N  cost", " G  my need   $ weekly demand", "COLUMNS"],
      ...["    my x      cost      3              $ a remark", "              my need   1"],
      ...["RHS", "    *RHS*     my need   5"],
    ]);
    expect([model.names, model.costs, ranges(model)]).toEqual([["my x"], [3], [[5, Infinity]]]);
  });

  it("takes the sense from the caller, and warns where GLPK means something else", () => {
    const lines = ["* Format:     Free MPS", ...ROWS, "COLUMNS", " x cost 1", "RHS", " b cost 7"];
    const [silent, told] = [listening(), listening({ maximise: true })];
    expect([mps(lines, silent).maximise, mps(lines, told).maximise]).toEqual([false, true]);
    expect(silent.warnings.join()).toMatch(/say --maximise.*read as -7; GLPK reads it as 7/);
    expect(told.warnings.join()).not.toMatch(/--maximise/);
    expect(lp("max\n x\nend", { minimise: true }).maximise).toBe(false);
  });
});

describe("LP format", () => {
  it.each(["bin", "gen", "binary", "integer", "bounds", "st", "max", "sos", "semi", "end"])(
    "keeps a variable named %s apart from the heading",
    (word) => {
      const text = `Maximize\n y +\n${word}\nSubject To\n 2 ${word} <= 5\nBounds\n${word} free\nGenerals\n${word}\ny\nend\n\\ done`;
      expect(lp(text)).toMatchObject({ integer: [true, true], lower: [0, -Infinity], upper: [Infinity, Infinity] });
    },
  );

  it("takes the word for a heading once the list has the variable, and after a bound", () => {
    expect(lp("max\n bin + y\ngeneral\nbin\nbin\ny\nend").upper).toEqual([Infinity, 1]);
    expect(lp("max\n bin + y\nbounds\n bin <= 3\nbin\ny\nend").upper).toEqual([3, 1]);
  });

  it("refuses an indicator constraint by name", () => {
    expect(() => lp("min\n x\nst\n c: b = 1 -> x >= 2\nend")).toThrow(/line 4 has indicator constraints/);
  });
});

it.each(["HCP", "ATSP", "SOP", "TOUR"])("refuses TSPLIB's type %s by name", (type) => {
  const text = `NAME: ring\nTYPE : ${type}\nDIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n-1\nEOF`;
  expect(() => readGraph(file(text, `ring.${type}`))).toThrow(`TSPLIB's TYPE is "${type}"`);
});
