import { expect, test } from "vitest";
import { scratch } from "../cli/dround.js";

const { dround, read, write } = scratch();

test("table writes a table back in its own shape, and check takes it with the same options or none", async () => {
  const lines = (n, s, totals) => `Visits\r\n\r\narea;a;b;Total\r\n=n;${n}\r\ns;${s}\r\nTotal;${totals}\r\n`;
  write("t.csv", lines("1,4;-0,1;1,3", "NA;2,1;2,1", "1,4;;3,4"));
  const run = await dround("table t.csv --base 0.5 --nearest --out o.csv");
  expect(read("o.csv")).toBe(lines("1,5;0;1,5", "NA;2;2", "1,5;;3,5").replace("=n", "'=n"));
  expect(run.stderr).toContain("--verbatim");
  expect((await dround("check t.csv o.csv --base 0.5 --nearest")).status).toBe(0);
  expect(await dround("check t.csv o.csv")).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("=n, a went from 1.4"),
  });
});

test("percentages keep their sign, and the report keeps names as text", async () => {
  write("p.csv", "party,share\n<b>,61.9%\n@b,25.5%\nc,12.6%\nTotal,100%\n");
  const { stdout } = await dround("table p.csv --nearest --verbatim --json --out q.csv --report page.html");
  expect(JSON.parse(stdout).cells).toEqual([[62], [25], [13]]);
  expect(read("q.csv")).toBe("party,share\n<b>,62%\n@b,25%\nc,13%\nTotal,100%\n");
  expect(read("page.html")).toContain("<td>&#60;b&#62;</td>");
});

test("weights adds a column, which check verifies", async () => {
  write("w.csv", "id,weight,persons\n1,3.7,2\n2,0.4,1\n3,12.25,4\n4,1.65,3\n");
  const { x, after } = JSON.parse(
    (await dround("weights w.csv --weight weight --balance persons --json --out x.csv")).stdout,
  );
  expect(after).toBe(18);
  expect(read("x.csv")).toContain(`id,weight,persons,rounded\n1,3.7,2,${x[0]}\n`);
  expect((await dround("check w.csv x.csv --weight weight --balance persons")).status).toBe(0);
});

test("assign repeats a draw from its seed, warns without one, and check looks at every draw", async () => {
  const design = "--arms placebo,drug --shares 1,2 --balance age,conditions --strata site";
  const many = await dround(`assign data/patients.csv ${design} --draws 3 --json --out a.csv`);
  const { arms, draws, balance } = JSON.parse(many.stdout);
  expect(many.stderr).toContain("the same for everyone");
  expect(draws[0].arms).toEqual(arms);
  expect(draws[2].arms).not.toEqual(arms);
  expect(balance.map(({ category }) => category).sort()).toEqual([
    "arthritis",
    "asthma",
    "diabetes",
    "migraine",
    undefined,
  ]);
  const one = await dround(`assign data/patients.csv ${design} --seed ${draws[2].seed} --json`);
  expect(JSON.parse(one.stdout).arms).toEqual(draws[2].arms);
  expect(one.stderr).not.toContain("the same for everyone");
  write("b.csv", read("a.csv").replace(/placebo\n/, "drug\n"));
  const { status, stdout } = await dround(`check data/patients.csv b.csv ${design}`);
  expect(status).toBe(3);
  expect(stdout).toContain("draw 3: the trial has 79 in arm 0, whose share is 80");
  expect(stdout).not.toMatch(/draw [12]: the trial/);
});

test("assign names an outlier by its line, and says when a test has too few outcomes", async () => {
  write("u.csv", `id,crp\n${[1.2, 0.4, 80, 2.1, 0.9, 3.3, 1.7, 0.6, 2.6, 1.1].map((v, k) => `p${k},${v}\n`).join("")}`);
  const { stderr } = await dround("assign u.csv --arms 2 --balance crp --method lottery --no-dominant-first --seed 1");
  expect(stderr).toContain('line 4 (80) dominates the column "crp"');
  expect(stderr).toMatch(/too few outcomes .* leave out --method lottery/);
});

test("weights names an outlier by its line, unless its weight is whole", async () => {
  const lines = [1.2, 0.4, 2.1, 0.9, 3.3, 1.7, 0.6, 2.6, 1.1].map((v) => `1.5,2.5,${v}\n`).join("");
  write("v.csv", `w,whole,income\n1.5,2,80\n${lines}`);
  expect((await dround("weights v.csv --weight w --balance income")).stderr).toMatch(
    /line 2 \(80\) .* --no-dominant-first/,
  );
  expect(await dround("weights v.csv --weight whole --balance income --no-dominant-first")).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("check judges groups, crossed strata and missing values", async () => {
  const line = (k) => `s${k >> 1},${"ab"[(k >> 1) % 2]},${"uv"[(k >> 2) % 2]},${k % 5 ? k : "NA"}\n`;
  write("g.csv", `school,p,q,score\n${Array.from({ length: 48 }, (_, k) => line(k)).join("")}`);
  const design = "--arms 2 --group school --strata p --strata q --balance score --missing";
  expect((await dround(`assign g.csv ${design} --seed 1 --out h.csv`)).stdout).toContain(
    "48 units in 24 groups to 2 arms, in 4 strata",
  );
  write(
    "i.csv",
    read("h.csv").replace(/(?<=^s0,a,u,1,)\d/m, (arm) => String(1 - Number(arm))),
  );
  const { findings } = JSON.parse((await dround(`check g.csv i.csv ${design} --json`)).stdout);
  expect(findings.filter(({ holds }) => !holds).map(({ claim }) => claim)).toEqual(["each group is in one arm"]);
});

test.each([
  ["assign data/patients.csv --arms 3 --shares 1,1", "2 shares for 3 arms"],
  ["table data/counts.csv --out data/counts.csv", "data/counts.csv"],
])("%s is refused", async (line, message) => {
  expect(await dround(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
