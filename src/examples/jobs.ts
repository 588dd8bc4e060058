// The examples of `table`, `weights` and `assign`.
import { toCsv } from "../formats/tables/csv.js";
import { type Random, randomIndex } from "../problem/random.js";
import { between, repeat } from "./pieces.js";

const DISTRICTS = ["Harbour", "Old Town", "Hillside", "Meadows", "Riverside", "Station"];
const TRAVEL = ["walk", "cycle", "bus", "train", "car"];
const PARTIES = ["Amber", "Blue", "Coral", "Green", "Plum", "Slate"];
const CONDITIONS = ["asthma", "diabetes", "migraine", "arthritis"];

function pick(random: Random, names: readonly string[]): string {
  return names[randomIndex(random, names.length)];
}

/** Estimated commuters, with totals. Hillside has no train, so that cell is empty. */
export function countsTable(random: Random): string {
  const tenths = DISTRICTS.map((district) =>
    TRAVEL.map((way) => (district === "Hillside" && way === "train" ? undefined : between(random, 20, 900))),
  );
  const sum = (cells: readonly (number | undefined)[]): number =>
    cells.reduce((so: number, cell) => so + (cell ?? 0), 0);
  const line = (name: string, cells: readonly (number | undefined)[]): (string | number)[] => [
    name,
    ...[...cells, sum(cells)].map((cell) => (cell === undefined ? "" : cell / 10)),
  ];
  const totals = TRAVEL.map((_, c) => sum(tenths.map((row) => row[c])));
  return toCsv([
    ["district", ...TRAVEL, "Total"],
    ...tenths.map((row, r) => line(DISTRICTS[r], row)),
    line("Total", totals),
  ]);
}

export function votesTable(random: Random): string {
  return toCsv([["party", "votes"], ...PARTIES.map((party) => [party, between(random, 900, 24_000)])]);
}

/** Households with the fractional weights that raking gives. Larger ones earn more. */
export function householdsTable(random: Random): string {
  const rows = repeat(300, (i) => {
    const persons = Math.min(between(random, 1, 6), between(random, 1, 6));
    const weight = Math.round(30 * Math.exp(2 * (random() + random()))) / 100;
    const income = 100 * between(random, 120 + 40 * persons, 420 + 130 * persons);
    return [i + 1, pick(random, DISTRICTS), weight, persons, income, pick(random, ["owned", "owned", "rented"])];
  });
  return toCsv([["id", "zone", "weight", "persons", "income", "tenure"], ...rows]);
}

/** Patients at four sites. Each has any number of the conditions, and blood pressure rises with age. */
export function patientsTable(random: Random): string {
  const rows = repeat(240, (i) => {
    const age = between(random, 18, 50) + between(random, 0, 35);
    const pressure = 100 + Math.round(age / 2) + between(random, -12, 12) + between(random, -12, 12);
    const conditions = CONDITIONS.filter((_, k) => random() < 0.3 - 0.05 * k).join("|");
    return [
      `P${1001 + i}`,
      pick(random, DISTRICTS.slice(0, 4)),
      age,
      pick(random, ["female", "male"]),
      pressure,
      conditions,
    ];
  });
  return toCsv([["patient", "site", "age", "sex", "pressure", "conditions"], ...rows]);
}
