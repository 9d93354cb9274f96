import { expect, test } from "vitest";
import { loadModel, run } from "../../src/index.js";
import { Palette } from "../../src/report/palette.js";
import { sketchPanel } from "../../src/report/panel.js";
import { drawingOf } from "../../src/tools/drawing/drawing.js";

async function drawn(id, policyName, source, params = {}) {
  const { problem, policies, adversaries } = await loadModel(id);
  const adversary =
    typeof source === "string" ? adversaries.find(({ name }) => name === source).with(params) : source;
  const result = await run({
    problem,
    policy: policies.find(({ name }) => name === policyName),
    adversary,
    timeLimit: 0,
  });
  const drawing = drawingOf(problem, result);
  const [{ frame, online }] = drawing.pairs;
  const { marks } = sketchPanel(
    { style: drawing, frame, palette: new Palette([online]), requests: drawing.requests },
    online,
  );
  const texts = marks.filter(({ kind }) => kind === "text").map(({ text }) => text);
  return { result, drawing, marks, texts, parts: marks.filter(({ tip }) => tip) };
}

const distinct = (items, field) => new Set(items.map((item) => item[field])).size;

test("the ticks of a run in epoch time count from a round number", async () => {
  const { texts } = await drawn("delayed-clairvoyance", "round-robin", [{ release: 1.7e12 + 10, size: 30 }]);
  expect(texts).toEqual(expect.arrayContaining(["20", "30", "time, from 1700000000000"]));
});

test("each prefix has its own value, optimum and pictures", async () => {
  const { drawing } = await drawn("bin-packing", "first-fit", "first-fit-tight");
  // The first 17 items add up to 160 of 101. With ten of size 34 that is 500, and First Fit has 2 + 5 bins.
  expect(drawing.stages.map(({ requests }) => requests)).toEqual(
    Array.from({ length: 36 }, (_, at) => at + 1),
  );
  expect(drawing.stages[16]).toMatchObject({
    value: 2,
    optimum: { lower: 2, upper: 2 },
    ratio: { lower: 1, upper: 1 },
  });
  expect(drawing.stages[26]).toMatchObject({ value: 7, optimum: { lower: 5 } });
  // In the whole run's optimum, those 17 lie in all ten bins.
  expect(distinct(drawing.stages[16].offline, "x1")).toBe(2);
});

test("a prefix of a timed run is played to its own end", async () => {
  const requests = [
    { release: 0, position: 2 },
    { release: 1, position: -3 },
  ];
  const { drawing } = await drawn("line-tsp", "replan", requests);
  expect(drawing.stages).toMatchObject([{ requests: 1, value: 4, optimum: { lower: 4 } }]);
  expect(drawing.stages[0].online.at(-2)).toMatchObject({ x2: 4, y2: 0 });
});

test("a result that was stored gets no figures for its prefixes", async () => {
  const { result } = await drawn("bin-packing", "first-fit", "first-fit-tight");
  const { problem } = await loadModel("bin-packing");
  expect(drawingOf(problem, structuredClone(result)).stages).toBeUndefined();
});

test("items are labelled, have their requests as tooltips, and take the colour of their size class", async () => {
  const { texts, parts } = await drawn("bin-packing", "first-fit", "yao", { n: 6 });
  expect(texts.filter((text) => text === "1/3+ε")).toHaveLength(6);
  expect(parts[17].tip).toBe("#17: item of size 1/2+ε");
  expect([0, 6, 12].map((first) => distinct(parts.slice(first, first + 6), "fill"))).toEqual([1, 1, 1]);
  expect(distinct(parts, "fill")).toBe(3);
});

test("a graph is drawn with its edges, its vertices apart and in their colours, and no axis", async () => {
  const { marks, texts, result } = await drawn("graph-coloring", "first-fit", "drawer", {
    graph: "petersen",
  });
  const vertices = marks.filter(({ kind }) => kind === "circle");
  expect([vertices.length, marks.filter(({ kind }) => kind === "line").length]).toEqual([10, 15]);
  expect(distinct(vertices, "fill")).toBe(result.value);
  for (const a of vertices)
    for (const b of vertices)
      if (a !== b) expect(Math.hypot(a.x - b.x, a.y - b.y)).toBeGreaterThan(a.r + b.r);
  expect(texts.filter((text) => !/^(colour )?\d$/.test(text))).toEqual([]);
});

test("all servers are drawn, used or not", async () => {
  const { marks } = await drawn("line-matching", "greedy", {
    setup: { servers: [0, 4, 9] },
    requests: [{ position: 1 }],
  });
  expect(marks.filter(({ kind, fill }) => kind === "rect" && fill === "ink")).toHaveLength(3);
});

test("a price for a very rare customer does not flatten the others, and has its figure", async () => {
  const { drawing, result, texts } = await drawn("posted-prices", "adaptive", "adaptive-tight", {
    n: 10,
    levels: 10,
  });
  expect(result.solution[0]).toBeGreaterThan(1000 * result.optimum.upper);
  expect(drawing.pairs[0].frame.y[1]).toBeLessThan(5 * result.optimum.upper);
  expect(texts.some((text) => Math.abs(Number(text) - result.solution[0]) < 1)).toBe(true);
});

test("accepted items stand out, however short their stays are", async () => {
  const { result, parts } = await drawn("temp-secretary", "greedy", "random", { n: 200 });
  const dots = parts.filter(({ kind }) => kind === "circle");
  expect(distinct(dots, "fill")).toBe(2);
  expect(dots.filter(({ fill }) => fill === dots.at(-1).fill)).toHaveLength(
    result.solution.filter(Boolean).length,
  );
});

test("no tick stands between two colours", async () => {
  const { marks } = await drawn("skyline", "greedy", [
    { start: 0, end: 1 },
    { start: 0, end: 1 },
  ]);
  expect(marks.filter(({ anchor }) => anchor === "end").map(({ text }) => text)).toEqual(["1", "2"]);
});

test("a hundred unit jobs stand out from the long ones, and the area of the backlog is the cost", async () => {
  const { parts, drawing, result } = await drawn("flow-rejection", "no-rejection", "long-jobs", { root: 10 });
  const units = parts.filter(({ tip }) => tip.endsWith("size 1"));
  expect([
    units.length,
    distinct(units, "fill"),
    distinct(units, "opacity"),
    distinct(parts, "fill"),
  ]).toEqual([100, 1, 2, 2]);
  // An outline in the paper's colour would be all that shows of so thin a bar.
  expect(units.filter(({ stroke }) => stroke)).toEqual([]);
  const backlog = drawing.pairs[0].online.filter(({ isBacklog }) => isBacklog);
  expect(backlog.reduce((area, { x1, x2, y2 }) => area + (x2 - x1) * y2, 0)).toBe(result.value);
});

test("packs are drawn on the number of machines that is worst for them", async () => {
  const { drawing } = await drawn("unknown-machines", "lpt-packs", "six-jobs");
  const heightOf = (shapes) => Math.max(...shapes.map(({ y2 }) => y2));
  expect([drawing.pairs[0].online, drawing.pairs[0].offline].map(heightOf)).toEqual([4, 3]);
});

test("a model that takes only whole inputs is still drawn, without the prefixes that it refuses", async () => {
  const { problem: packing, policies } = await loadModel("bin-packing");
  const picture = (instance, ...rest) => {
    if (instance.requests.length % 2 === 1) throw new Error("items come in pairs");
    return packing.picture(instance, ...rest);
  };
  const problem = { ...packing, picture };
  const result = await run({ problem, policy: policies[0], adversary: Array(4).fill({ size: 1 }) });
  expect(drawingOf(problem, result).stages.map(({ requests }) => requests)).toEqual([2]);
});
