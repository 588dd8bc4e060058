// The public applications of Theorem 5.
export {
  type DegreeBoundedBasis,
  type DegreeBoundedOptions,
  type DegreeBoundedProblem,
  degreeBoundedBasis,
} from "./degree-bounded.js";
export {
  type MultiCriteriaBasis,
  type MultiCriteriaOptions,
  type MultiCriteriaProblem,
  multiCriteriaBasis,
  WorkLimitError,
} from "./multi-criteria.js";
export { InfeasibleBoundsError } from "./relaxation.js";
export { degreeBounds } from "./trees.js";
