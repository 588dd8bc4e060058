// Walks side by side, with a slider: each one's point in the cube above, and its rows between their walls below.
import { InputError } from "../../problem/errors.js";
import type { Problem } from "../../problem/problem.js";
import { addLine } from "../../problem/sparse.js";
import { toSystem } from "../../problem/system.js";
import type { WalkStep } from "../../walk/options.js";
import { compact, plainText } from "../figure.js";
import { COLOURS, FONT_FAMILY, FONT_SIZE, SMALL_SIZE, translucent } from "../layout/theme.js";
import { type Animation, animated, type Trace } from "./animation.js";
import { CUBE_EDGES, dot, faceOf, type HalfSpace, project, type Vector } from "./cube.js";

type State = Pick<WalkStep, "x" | "errors" | "lowerWalls" | "upperWalls">;

const [WIDTH, HEIGHT] = [880, 620];
/** Where the panel of coordinates starts, as a share of the height. */
const COORDINATES_FROM = 0.6;
const MOST_FRAMES = 40;
/** The most corners of the path that a frame stores. */
const MOST_CORNERS = 120;
/** An error this near a wall, as a share of the wall's distance from 0, is on it. */
const ON_WALL = 1e-7;

/** Each kind of mark, by its name in the legend. */
const MARKS = {
  "start, y": { symbol: "circle-open", color: COLOURS.grey },
  moving: { symbol: "circle", color: COLOURS.blue },
  "frozen at 0 or 1": { symbol: "square", color: COLOURS.ink },
  wall: { symbol: "line-ew-open", color: COLOURS.grey, line: { width: 2 } },
  "tight row": { symbol: "diamond", color: COLOURS.vermilion },
} as const;

/** The origin's name, and each coordinate's beside an outer edge along which it grows. */
const LABELS: Readonly<Record<string, Vector>> = {
  "0": [0, 0, -0.08],
  "x₀": [0.6, 0, -0.1],
  "x₁": [0, 0.6, -0.14],
  "x₂": [-0.1, 1, 0.5],
};

function short(value: number): number | null {
  return compact(value, 4);
}

function xyOf(points: readonly Vector[]): Trace {
  return { x: points.map(([x]) => short(x)), y: points.map(([, y]) => short(y)) };
}

function marks(name: keyof typeof MARKS, points: readonly Vector[], size: number): Trace {
  return { mode: "markers", name, legendgroup: name, marker: { ...MARKS[name], size }, ...xyOf(points) };
}

/** The points (k, values[k]) that pass the test. */
function indexed(values: ArrayLike<number>, keep: (k: number) => boolean = () => true): Vector[] {
  return Array.from(values, (value, k) => [k, value]).filter(([k]) => keep(k));
}

function markSize(count: number): number {
  return Math.min(12, Math.max(3, 340 / count));
}

function isOn(error: number, wall: number): boolean {
  return Number.isFinite(wall) && Math.abs(error - wall) <= ON_WALL * Math.max(Math.abs(wall), ON_WALL);
}

function isTight({ errors, lowerWalls, upperWalls }: State, j: number): boolean {
  return isOn(errors[j], lowerWalls[j]) || isOn(errors[j], upperWalls[j]);
}

function isFrozen(value: number): boolean {
  return value === 0 || value === 1;
}

/** The cube itself, for three variables: the walls as the faces that they give to Q, and the path so far. */
function cubeTraces(path: readonly State[], rows: readonly Vector[]): Trace[] {
  const [start, now] = [path[0], path[path.length - 1]];
  const walls = rows.flatMap((row, j) =>
    [now.lowerWalls[j], now.upperWalls[j]].map((wall, upper): HalfSpace & { tight: boolean } => {
      const sign = upper ? 1 : -1;
      const [normal, bound] = [row.map((a) => sign * a), sign * (dot(row, start.x) + wall)];
      return { normal, bound, tight: isOn(now.errors[j], wall) };
    }),
  );
  const line = (points: readonly Vector[], color: string, width: number): Trace => ({
    mode: "lines",
    hoverinfo: "skip",
    line: { color, width },
    ...xyOf(points.map(project)),
  });
  const faces = walls.map((wall): Trace => {
    const others = walls.filter((other) => other !== wall);
    const face = faceOf(wall, others);
    const colour = wall.tight ? COLOURS.vermilion : COLOURS.grey;
    const fillcolor = translucent(colour, wall.tight ? 0.3 : 0.1);
    return { ...line([...face, ...face.slice(0, 1)], colour, 1), fill: "toself", fillcolor };
  });
  const edges = CUBE_EDGES.flatMap((edge) => [...edge, [NaN, NaN, NaN]]);
  const stride = Math.ceil(path.length / MOST_CORNERS);
  const corners = path.filter((_, k) => k % stride === 0 || k === path.length - 1).map(({ x }) => Array.from(x));
  const point = [project(Array.from(now.x))];
  return [
    line(edges, COLOURS.faint, 1.5),
    { mode: "text", hoverinfo: "skip", text: Object.keys(LABELS), ...xyOf(Object.values(LABELS).map(project)) },
    ...faces,
    line(corners, COLOURS.blue, 1.2),
    { ...marks("start, y", [project(corners[0])], 9), hoverinfo: "skip" },
    { ...marks("moving", point, 10), hoverinfo: "text", text: Array.from(now.x, short).join(", ") },
  ];
}

/** In any other dimension, the point's coordinates. */
function coordinateTraces(start: State, { x }: State): Trace[] {
  const size = markSize(x.length);
  const [moving, frozen] = [false, true].map((state) => indexed(x, (i) => isFrozen(x[i]) === state));
  return [
    marks("start, y", indexed(start.x), size),
    marks("moving", moving, size),
    marks("frozen at 0 or 1", frozen, size),
  ];
}

function rowTraces(now: State, reach: number): Trace[] {
  const { x, errors, lowerWalls, upperWalls } = now;
  const size = markSize(errors.length);
  const [loose, tight] = [false, true].map((state) => indexed(errors, (j) => isTight(now, j) === state));
  const count = `${x.filter(isFrozen).length} of ${x.length} variables frozen, ${tight.length} of ${errors.length} rows tight`;
  return [
    marks("wall", [...indexed(lowerWalls), ...indexed(upperWalls)], Math.min(50, 220 / errors.length)),
    marks("moving", loose, size),
    marks("tight row", tight, size + 1),
    { mode: "text", hoverinfo: "skip", text: count, x: [(errors.length - 1) / 2], y: [short(1.25 * reach)] },
  ];
}

/** The axes of one column. `reach` is the farthest that any walk's walls or errors go. */
function columnLayout(column: number, columns: number, { x, errors }: State, reach: number): Record<string, object> {
  const [top, bottom] = [2 * column + 1, 2 * column + 2];
  const domain = [(column + 0.04) / columns, (column + 0.96) / columns];
  const plain = { fixedrange: true, showline: true, linecolor: COLOURS.faint, gridcolor: COLOURS.grid };
  const across = (count: number): object => {
    const dtick = count <= 12 ? 1 : undefined;
    return {
      ...plain,
      range: [-0.5, count - 0.5],
      dtick,
      showgrid: false,
      zeroline: false,
    };
  };
  const up = (text: string, range: number[]): object => {
    return { ...plain, title: { text: column === 0 ? text : "" }, range, zerolinecolor: COLOURS.faint };
  };
  const cube = x.length === 3;
  const [topX, topY] = cube
    ? [
        [-1, 1.4],
        [-0.12, 1.48],
      ].map((range) => ({ visible: false, fixedrange: true, range }))
    : [across(x.length), up("xᵢ", [-0.05, 1.05])];
  return {
    [`xaxis${top}`]: { ...topX, domain, anchor: `y${top}` },
    [`yaxis${top}`]: { ...topY, domain: [cube ? 0.36 : COORDINATES_FROM, 1], anchor: `x${top}` },
    [`xaxis${bottom}`]: { ...across(errors.length), domain, anchor: `y${bottom}` },
    [`yaxis${bottom}`]: {
      ...up("aⱼ·(x − y)", [-1.1 * reach, 1.4 * reach]),
      domain: [0, cube ? 0.34 : 0.48],
      anchor: `x${bottom}`,
    },
  };
}

/**
 * Plays the named walks of one problem side by side, on the same scales, from the steps that `trace` was given.
 * With three variables it draws the cube itself. A walk that ends first stays where it ended. The still is the end.
 */
export function walkAnimation(problem: Problem, walks: Readonly<Record<string, readonly WalkStep[]>>): Animation {
  const { n, m, y, rows, units } = toSystem(problem);
  const names = Object.keys(walks);
  if (names.length === 0) throw new InputError("there are no walks to draw; expected at least one, by its name");
  const paths = names.map((name): State[] => {
    const [first] = walks[name];
    if (first?.x.length !== n || first.errors.length !== m) {
      const found = first ? `${first.x.length} variables and ${first.errors.length} rows` : "no steps";
      throw new InputError(`the walk "${name}" has ${found}; expected the steps of this problem, with ${n} and ${m}`);
    }
    return [{ ...first, x: y, errors: new Float64Array(m) }, ...walks[name]];
  });
  const dense = Array.from({ length: n === 3 ? m : 0 }, (_, j): Vector => {
    const row = new Float64Array(n);
    addLine(rows, j, units[j], row);
    return Array.from(row);
  });
  const last = Math.max(...paths.map(({ length }) => length - 1));
  const frames = Math.min(last, MOST_FRAMES);
  const steps = Array.from({ length: frames + 1 }, (_, k) => Math.round((k * last) / frames));
  const shown = paths.flatMap((path) => steps.map((step) => path[Math.min(step, path.length - 1)]));
  const heights = shown.flatMap(({ errors, lowerWalls, upperWalls }) => [...errors, ...lowerWalls, ...upperWalls]);
  const reach = heights.filter(Number.isFinite).reduce((most, height) => Math.max(most, Math.abs(height)), 0) || 1;

  const scene = (step: number): Trace[] =>
    paths.flatMap((whole, column) => {
      const path = whole.slice(0, step + 1);
      const now = path[path.length - 1];
      const panels = [n === 3 ? cubeTraces(path, dense) : coordinateTraces(path[0], now), rowTraces(now, reach)];
      return panels.flatMap((traces, k) => {
        const axis = 2 * column + k + 1;
        return traces.map((trace) => ({ ...trace, showlegend: false, xaxis: `x${axis}`, yaxis: `y${axis}` }));
      });
    });
  // A trace with no points has no entry, so the legend has traces of its own, and stays put.
  const used = (Object.keys(MARKS) as (keyof typeof MARKS)[]).filter((name) => n !== 3 || name !== "frozen at 0 or 1");
  const legend = used.map((name) => marks(name, [[NaN, NaN]], 9));
  const annotations = names.flatMap((name, column) => {
    const centred = {
      showarrow: false,
      xref: "paper",
      yref: "paper",
      x: (column + 0.5) / names.length,
      xanchor: "center",
    };
    // Plotly misplaces an axis's own title where there is no browser to measure it.
    const under = (text: string, y: number): object => ({ ...centred, text, y, yanchor: "top", yshift: -20 });
    const heading = { ...centred, text: plainText(name), font: { weight: "bold" }, y: 1, yanchor: "bottom" };
    return [heading, under("row j", 0), ...(n === 3 ? [] : [under("variable i", COORDINATES_FROM)])];
  });
  const layout = {
    width: WIDTH,
    height: HEIGHT,
    margin: { l: 50, r: 0, t: 56, b: 110, autoexpand: false },
    font: { family: FONT_FAMILY, size: FONT_SIZE, color: COLOURS.ink },
    legend: { orientation: "h", x: 0.5, xanchor: "center", y: 1.05, yanchor: "bottom", font: { size: SMALL_SIZE } },
    annotations,
    ...Object.assign({}, ...paths.map(([start], column) => columnLayout(column, names.length, start, reach))),
  };
  const scenes = steps.map((step) => ({ label: String(step), data: [...scene(step), ...legend] }));
  return animated(scenes, layout, "step ");
}
