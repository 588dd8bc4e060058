// The families of the experiment `worst-case`. The metric `violation-at-b` measures the rows that they attack.
import {
  crowdProblem,
  decoysProblem,
  hadamardBlocksProblem,
  layersProblem,
  paddedSunflowerProblem,
  sunflowerProblem,
} from "../../../instances/hard.js";
import type { Catalog } from "../kind.js";

const parameters = { n: 260, delta: 32, b: 8 };

export const catalog: Catalog = {
  families: [
    {
      name: "sunflower",
      summary: "Beck and Fiala's worst case: long rows tie together the delta petals of a row of value b < delta",
      parameters,
      make: sunflowerProblem,
    },
    {
      name: "padded-sunflower",
      summary: "sunflowers for any b, whose petals' row is filled up with variables at 1",
      parameters,
      make: paddedSunflowerProblem,
    },
    {
      name: "hadamard-blocks",
      summary: "blocks of Hadamard rows of value b < delta, for delta a power of 2",
      parameters,
      make: hadamardBlocksProblem,
    },
    {
      name: "layers",
      summary: "delta random partitions of the variables into rows of value b",
      parameters,
      make: layersProblem,
    },
    {
      name: "crowd",
      summary: "random rows of value b, while half of delta goes to short rows",
      parameters,
      make: crowdProblem,
    },
    {
      name: "decoys",
      summary: "random rows of value b, and nearly as many pairs",
      parameters,
      make: decoysProblem,
    },
  ],
};
