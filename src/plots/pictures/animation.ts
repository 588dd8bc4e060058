// A figure with a slider and a Play button, from its scenes.
import type { Figure } from "../figure.js";
import { COLOURS } from "../layout/theme.js";

export type Trace = Readonly<Record<string, unknown>>;

/** What the slider shows at one stop. All scenes have the same traces, with the same fields. */
export interface Scene {
  readonly label: string;
  readonly data: readonly Trace[];
}

/** A figure that also has a frame for each stop of its slider. */
export interface Animation extends Figure {
  readonly frames: readonly object[];
}

const FRAME_MS = 250;
/** Pixels from the panels down to the controls. */
const GAP = 46;

function motion(duration: number): object {
  return { mode: "immediate", frame: { duration, redraw: true }, transition: { duration: 0 } };
}

/** The still picture is the last scene. The layout must leave 110 pixels under its panels. */
export function animated(scenes: readonly Scene[], layout: Figure["layout"], prefix: string): Animation {
  const still = scenes[scenes.length - 1].data;
  // To keep a stored notebook small, a frame has only the fields that change at some time.
  const changing = still.map((trace, k) =>
    Object.keys(trace).filter((field) => new Set(scenes.map(({ data }) => JSON.stringify(data[k][field]))).size > 1),
  );
  const traces = [...still.keys()].filter((k) => changing[k].length > 0);
  const frames = scenes.map(({ label, data }) => ({
    name: label,
    traces,
    data: traces.map((k) => Object.fromEntries(changing[k].map((field) => [field, data[k][field]]))),
  }));
  const slider = {
    active: scenes.length - 1,
    ...{ x: 0.16, len: 0.82, y: 0, pad: { t: GAP - 18 } },
    currentvalue: { prefix, xanchor: "right", offset: 4 },
    transition: { duration: 0 },
    tickcolor: COLOURS.faint,
    steps: scenes.map(({ label }) => ({ label, method: "animate", args: [[label], motion(0)] })),
  };
  const buttons = [
    { label: "Play", method: "animate", args: [null, { ...motion(FRAME_MS), fromcurrent: true }] },
    { label: "Pause", method: "animate", args: [[null], motion(0)] },
  ];
  const menu = { type: "buttons", direction: "right", showactive: false, buttons };
  const updatemenus = [{ ...menu, x: 0, xanchor: "left", y: 0, yanchor: "top", pad: { t: GAP } }];
  return { data: still, layout: { ...layout, sliders: [slider], updatemenus }, frames } as unknown as Animation;
}
