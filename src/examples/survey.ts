import { inclusionProbabilities } from "../applications/surveys/probabilities.js";
import { toCsv } from "../formats/tables/csv.js";
import { range } from "../problem/arrays.js";
import { type Random, randomIndex, shuffle } from "../problem/random.js";
import { between, repeat } from "./pieces.js";

const REGIONS = ["North", "East", "South", "West"];
const TOWNS_A_REGION = 50;
const SAMPLE_A_REGION = 10;

/** Made-up towns. Larger ones have larger inclusion probabilities, which add up to a whole number in each region. */
export function surveyTable(random: Random): string {
  const rows = REGIONS.flatMap((region, r) => {
    const populations = repeat(TOWNS_A_REGION, () => Math.round(300 * Math.exp(2 * (random() + random()))));
    const total = populations.reduce((sum, population) => sum + Math.sqrt(population), 0);
    // Rounding the running sum, and not each term, keeps the thousandths adding up exactly.
    let [sum, given] = [0, 0];
    return populations.map((population, k) => {
      sum += Math.sqrt(population);
      const thousandths = Math.round((1000 * SAMPLE_A_REGION * sum) / total) - given;
      given += thousandths;
      const kind = population > 5000 ? "urban" : ["farming", "coastal"][randomIndex(random, 2)];
      const name = `Town ${r * TOWNS_A_REGION + k + 1}`;
      const income = Math.round((population * between(random, 18, 42)) / 100) / 10;
      return [name, region, kind, thousandths / 1000, population, between(random, 40, 900) / 10, income];
    });
  });
  return toCsv([["name", "region", "kind", "p", "population", "area", "income"], ...rows]);
}

const FARMS = 600;
const VISITS = 60;

/** Made-up farms on a map, and the same table after a survey has visited some of them. */
export function farmFiles(random: Random): Record<string, string> {
  const farms = repeat(FARMS, (k) => {
    const [east, north] = [between(random, 0, 400) / 10, between(random, 0, 300) / 10];
    const hectares = k % 300 === 7 ? between(random, 900, 1500) : between(random, 2, 12) * between(random, 2, 12);
    const cattle = Math.round(hectares * random());
    // The soil is better to the east, and land under cattle yields no grain.
    const harvest = Math.round((hectares - 0.6 * cattle) * (2 + east / 10 + 2 * random()));
    const irrigated = random() < north / 30 ? "yes" : "no";
    return { known: [`Farm ${k + 1}`, east, north, hectares, cattle], hectares, found: [harvest, irrigated] };
  });
  const sizes = farms.map(({ hectares }) => hectares);
  const probabilities = inclusionProbabilities(sizes, VISITS);
  // A systematic sample in a random order, so that the file does not depend on any rounding method.
  const x = new Uint8Array(FARMS);
  let reach = random();
  for (const i of shuffle(random, range(FARMS))) {
    x[i] = Math.floor(reach + probabilities[i]);
    reach += probabilities[i] - x[i];
  }
  const header = ["name", "east", "north", "hectares", "cattle"];
  const visited = farms.map(({ known, found }, i) => [...known, x[i], ...(x[i] ? found : ["", ""])]);
  return {
    "farms.csv": toCsv([header, ...farms.map(({ known }) => known)]),
    "visited.csv": toCsv([[...header, "selected", "harvest", "irrigated"], ...visited]),
  };
}
