import { expect, test } from "vitest";
import { scratch } from "../cli/dround.js";

const { dround, write } = scratch();

test("--maximise gives an MPS file its sense, and --refit moves the continuous variables", async () => {
  const columns = " M 'MARKER' 'INTORG'\n vans gain 10 load 4\n M 'MARKER' 'INTEND'\n rest gain 1 load 1";
  write("vans.mps", `NAME\nROWS\n N gain\n E load\nCOLUMNS\n${columns}\nRHS\n b load 10\nBOUNDS\n UP b vans 9\nENDATA`);
  const { stdout } = await dround("round vans.mps --maximise --feasible --method lottery --json --out x.sol");
  expect(JSON.parse(stdout)).toMatchObject({ sense: "maximise", lpBound: 25, lpVerified: true });
  expect((await dround("round vans.mps --minimise --refit --out x.sol")).stdout).toMatch(
    /^FEASIBLE[\s\S]*solved for again/,
  );
  expect((await dround("check vans.mps x.sol --minimise --refit --feasible")).status).toBe(0);
});

test("a broken exact row is named first, and check does not excuse it", async () => {
  write("odd.lp", "min\n a\nst\n all: a + b = 1\n half: 2 a = 1\nbinary\n a b\nend");
  const { stdout } = await dround("round odd.lp --exact all,half --out odd.sol");
  expect(stdout).toMatch(/^NOT FEASIBLE: the answer breaks the exact row half, and violates 1 of 2 rows/);
  expect((await dround("check odd.lp odd.sol --exact half --max-violation 5")).stdout).toMatch(/^NOT VALID/);
});
