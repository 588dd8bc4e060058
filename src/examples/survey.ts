import { toCsv } from "../formats/tables/csv.js";
import { type Random, randomIndex } from "../problem/random.js";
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
