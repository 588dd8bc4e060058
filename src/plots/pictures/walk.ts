// Pictures of a walk, from the steps that its `trace` hook reports.
import { indexSet } from "../../problem/checks.js";
import { InputError } from "../../problem/errors.js";
import type { WalkStep } from "../../walk/options.js";
import { chart } from "../chart.js";
import type { Figure } from "../figure.js";
import type { FrameOptions } from "../layout/grid.js";
import type { Panel } from "../layout/panel.js";
import type { Series } from "../layout/series.js";
import { COLOURS } from "../layout/theme.js";

const STEP_AXIS = { title: "step" };
const MOST_STEPS = 400;

/** All the steps of a short walk, and evenly spaced ones of a long walk, down to its last. */
function thinned(steps: readonly WalkStep[]): readonly WalkStep[] {
  if (steps.length === 0) throw new InputError("there are no steps to draw; expected those that `trace` was given");
  const stride = Math.ceil(steps.length / MOST_STEPS);
  return steps.filter((_, k) => (steps.length - 1 - k) % stride === 0);
}

function along(steps: readonly WalkStep[], name: string, colour: string, value: (step: WalkStep) => number): Series {
  return { name, colour, kind: "curve", x: steps.map(({ step }) => step), y: steps.map(value) };
}

/** The path of each of these variables, coloured by where it ends. */
export function trajectoryFigure(
  walk: readonly WalkStep[],
  variables: readonly number[],
  options: FrameOptions = {},
): Figure {
  const steps = thinned(walk);
  const end = steps[steps.length - 1].x;
  const series = Array.from(indexSet(variables, "variables", end.length), (i) => {
    const [name, colour] =
      end[i] === 1
        ? ["ends at 1", COLOURS.orange]
        : end[i] === 0
          ? ["ends at 0", COLOURS.blue]
          : ["still fractional", COLOURS.grey];
    return along(steps, name, colour, ({ x }) => x[i]);
  });
  return chart({ ...options, panels: [{ x: STEP_AXIS, y: { title: "xᵢ", range: [-0.02, 1.02] }, series }] });
}

/** A panel for each of these rows: its error between its two walls. */
export function wallFigure(
  walk: readonly WalkStep[],
  rows: readonly number[],
  title?: string,
  options: FrameOptions = {},
): Figure {
  const steps = thinned(walk);
  const panels = Array.from(indexSet(rows, "rows", steps[0].errors.length), (j): Panel => {
    const series = [
      along(steps, "walls", COLOURS.grey, ({ upperWalls }) => upperWalls[j]),
      along(steps, "walls", COLOURS.grey, ({ lowerWalls }) => lowerWalls[j]),
      along(steps, "error", COLOURS.vermilion, ({ errors }) => errors[j]),
    ];
    return { title: `Row ${j}`, x: STEP_AXIS, y: { title: "aⱼ·(x − y)" }, series };
  });
  return chart({ title, ...options, panels });
}

/** A panel for each named walk: how many variables are still fractional, and how many directions are left for them. */
export function dimensionFigure(
  walks: Readonly<Record<string, readonly WalkStep[]>>,
  options: FrameOptions = {},
): Figure {
  const panels = Object.entries(walks).map(([title, walk]): Panel => {
    const steps = thinned(walk);
    const series = [
      along(steps, "fractional variables", COLOURS.ink, ({ fractional }) => fractional),
      along(steps, "dimension of the subspace", COLOURS.vermilion, ({ dimension }) => dimension),
    ];
    return { title, x: STEP_AXIS, y: { title: "count" }, series };
  });
  return chart({ ...options, panels });
}
