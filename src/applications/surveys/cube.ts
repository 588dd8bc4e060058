// The rival in the experiment `surveys`: Deville and Tillé's cube method, in its usual form. Units enter Chauvet and
// Tillé's fast flight in a random order, and the landing gives up one total at a time, from the last.
import { PivotingBasis } from "../../linalg/pivoting-basis.js";
import { withWorkspace } from "../../linalg/workspace.js";
import { fractionalOf } from "../../problem/arrays.js";
import { createRandom, type Seed, shuffle } from "../../problem/random.js";
import { addLine } from "../../problem/sparse.js";
import { toSystem } from "../../problem/system.js";
import { Flight } from "../../walk/flight.js";
import { checkDesign, type SamplingDesign } from "./design.js";
import { weightedRow } from "./weighted-rows.js";

/** The sample's size is the first total, and so the last to be given up. */
export function cubeSampler(design: Pick<SamplingDesign, "probabilities" | "balance">): (seed: Seed) => Uint8Array {
  const { y, variables } = checkDesign(design);
  const rows = [y.map(() => 1), ...variables.map((variable) => weightedRow(variable, y))];
  const { m, columns } = toSystem({ y, rows });
  return (seed) => {
    const [x, random, noRoom] = [y.slice(), createRandom(seed, "cube"), new Float64Array(m)];
    withWorkspace(PivotingBasis.doubles(m), "simd", (space) => {
      const basis = new PivotingBasis(space, m);
      const flight = new Flight(basis, x, new Float64Array(m), random);
      flight.reset(m, noRoom, noRoom);
      for (const i of shuffle(random, fractionalOf(x))) {
        addLine(columns, i, 1, basis.column);
        flight.enterVariable(i);
      }
      for (let j = m - 1; j >= 0; j--) if (!flight.items.includes(~j)) flight.dropRow(j);
      flight.flush();
    });
    return Uint8Array.from(x, Math.round);
  };
}
