// The public matroids.
export { graphicMatroid } from "./graphic.js";
export { type Bound, laminarMatroid, partitionMatroid, uniformMatroid } from "./laminar.js";
export { linearMatroid } from "./linear.js";
export type { Matroid } from "./matroid.js";
export { oracleMatroid } from "./oracle.js";
