import { expect, test } from "vitest";
import { createRandom, partialRound } from "../../src/index.js";
import { toSvg, walkAnimation } from "../../src/plots/index.js";
import { faceOf } from "../../src/plots/pictures/cube.js";
import { denseProblem } from "../../src/suite/index.js";

const METHODS = ["bansal-nagarajan", "lovett-meka"];

function walksOf(problem, maxStep) {
  const stepsOf = (method) => {
    const steps = [];
    partialRound(problem, { method, lambda: 0.4, walk: { maxStep }, trace: (step) => steps.push(step) });
    return steps;
  };
  return Object.fromEntries(METHODS.map((method) => [method, stepsOf(method)]));
}

/** The traces as Plotly has them at a frame. */
const sceneAt = ({ data }, frame) => data.map((trace, k) => ({ ...trace, ...frame.data[frame.traces.indexOf(k)] }));
const marked = (scene, yaxis, name) => scene.find((trace) => trace.yaxis === yaxis && trace.name === name);

test("each frame shows each walk at the slider's step, on one scale", () => {
  const problem = denseProblem({ n: 24, m: 12, y: 1 / 8 }, createRandom(1));
  const walks = walksOf(problem, 0.5);
  const figure = walkAnimation(problem, walks);
  const { sliders, yaxis2, yaxis4 } = figure.layout;
  expect(yaxis2.range).toEqual(yaxis4.range);
  expect(sliders[0].steps.map(({ args }) => args[0][0])).toEqual(figure.frames.map(({ name }) => name));
  expect(Number(figure.frames.at(-1).name)).toBe(Math.max(...METHODS.map((method) => walks[method].length)));

  for (const [column, method] of METHODS.entries()) {
    const [top, bottom] = [`y${2 * column + 1}`, `y${2 * column + 2}`];
    expect(marked(sceneAt(figure, figure.frames[0]), bottom, "moving").y).toEqual(Array(12).fill(0));
    for (const frame of figure.frames.slice(1)) {
      const scene = sceneAt(figure, frame);
      const steps = walks[method].slice(0, Number(frame.name));
      const { x, errors, upperWalls } = steps.at(-1);
      const drawn = (axis, names) => {
        const values = [];
        for (const trace of names.map((name) => marked(scene, axis, name))) {
          for (const [k, place] of trace.x.entries()) values[place] = trace.y[k];
        }
        return values;
      };
      const near = (values) => Array.from(values, (value) => expect.closeTo(value, 2));
      expect(drawn(top, ["moving", "frozen at 0 or 1"])).toEqual(near(x));
      expect(drawn(bottom, ["moving", "tight row"])).toEqual(near(errors));
      expect(marked(scene, bottom, "wall").y.slice(12)).toEqual(near(upperWalls));
      // The walk's own account of what stopped its steps.
      expect(marked(scene, bottom, "tight row").x).toHaveLength(steps.filter(({ stop }) => stop === "row").length);
    }
    expect(marked(figure.data, bottom, "tight row").x.length).toBeGreaterThan(0);
  }
});

test("a wall's face is the section of the cube, cut by the other walls", () => {
  const sorted = (corners) => corners.map(String).sort();
  const hexagon = ["0,0.5,1", "0,1,0.5", "0.5,0,1", "0.5,1,0", "1,0,0.5", "1,0.5,0"];
  expect(sorted(faceOf({ normal: [1, 1, 1], bound: 1.5 }, []))).toEqual(hexagon);
  const cut = faceOf({ normal: [0, 0, 1], bound: 0.5 }, [{ normal: [1, 1, 0], bound: 0.5 }]);
  expect(sorted(cut)).toEqual(["0,0,0.5", "0,0.5,0.5", "0.5,0,0.5"]);
  expect(faceOf({ normal: [1, 0, 0], bound: 2 }, [])).toEqual([]);
});

test("three variables get the cube, and the still picture has no controls", async () => {
  const problem = { y: [0.3, 0.4, 0.5], rows: [{ indices: [0, 1] }, { indices: [1, 2] }] };
  const figure = walkAnimation(problem, walksOf(problem, 0.1));
  expect(figure.data.filter(({ fill }) => fill)).toHaveLength(8);
  const svg = await toSvg(figure);
  expect(svg).toContain("rows tight");
  expect(svg).not.toContain("Play");
});

test("steps of another problem, or none, are refused by the walk's name", () => {
  const problem = denseProblem({ n: 8, m: 2 }, createRandom(1));
  const other = walksOf(denseProblem({ n: 9, m: 2 }, createRandom(1)), 1);
  expect(() => walkAnimation(problem, other)).toThrow(/"bansal-nagarajan" has 9 variables/);
  expect(() => walkAnimation(problem, { mine: [] })).toThrow(/"mine" has no steps/);
  expect(() => walkAnimation(problem, {})).toThrow(/no walks/);
});
