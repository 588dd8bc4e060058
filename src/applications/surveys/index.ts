// Surveys. docs/sampling.md is their reference.
export type { SamplingDesign } from "./design.js";
export type { Dominant } from "./dominant.js";
export { type Estimate, type EstimateOptions, estimateMean, estimateTotal } from "./estimate.js";
export { inclusionProbabilities, stratifiedProbabilities } from "./probabilities.js";
export { type BalancedTotal, balancedSample, type Sample, type SampleSize, type SamplingOptions } from "./sampling.js";
