// Surveys. docs/sampling.md is their reference.
export {
  type BalancedTotal,
  balancedSample,
  type Sample,
  type SampleSize,
  type SamplingDesign,
  type SamplingOptions,
} from "./sampling.js";
