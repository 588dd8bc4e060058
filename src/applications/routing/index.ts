// What the library exports of routing. docs/routing.md is the reference.
export type { FractionalPath, NetworkEdge, NetworkNode, RoutedPath, RoutingPair, RoutingProblem } from "./problem.js";
export type { FractionalRouting } from "./relaxation.js";
export type { RoutingRequirement } from "./requirements.js";
export {
  CapacityError,
  fractionalRouting,
  type RoundedRouting,
  type RoundRoutingOptions,
  type Routing,
  type RoutingOptions,
  roundRouting,
  routeShortPaths,
} from "./route.js";
