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

const noteOf = (shapes) => shapes.find(({ type }) => type === "note")?.label;

const onlineOf = async (...given) => (await drawn(...given)).drawing.pairs[0].online;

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
  expect(drawing.stages[0].online.findLast(({ type }) => type === "route")).toMatchObject({ x2: 4, y2: 0 });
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
  const vertices = marks.filter(({ kind, tip }) => kind === "circle" && tip);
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
  expect(texts.some((text) => Math.abs(Number(text.split(" at ")[1]) - result.solution[0]) < 1)).toBe(true);
});

test("a stay is a bar of its length, which is filled if the item is accepted", async () => {
  const requests = [
    { time: 0.1, value: 1 },
    { time: 0.2, value: 3 },
  ];
  expect(
    (await onlineOf("temp-secretary", "greedy", { setup: { duration: 0.4 }, requests })).slice(0, 2),
  ).toMatchObject([
    { type: "box", x1: 0.1, x2: 0.5, label: "1" },
    { type: "outline", x1: 0.2, label: "3" },
  ]);
});

test.each([
  [{ requests: [{ size: 0.51 }, { size: "2/3" }] }, ["0.51", "2/3"], "1"],
  [{ setup: { capacity: 100 }, requests: [{ size: 51 }, { size: 2 }] }, ["51", "2"], "100"],
  [{ setup: { capacity: 2.5 }, requests: [{ size: 1.25 }, { size: 2 }] }, ["1.25", "2"], "2.5"],
])("sizes are shown as they were written in %j", async (instance, sizes, capacity) => {
  const { drawing } = await drawn("bin-packing", "first-fit", instance);
  expect(drawing.pairs[0].online.map(({ label }) => label)).toEqual(sizes);
  expect(drawing.requests).toEqual(sizes.map((size) => `item of size ${size}`));
  expect(drawing.stages[0].offline[0].label).toBe(sizes[0]);
  expect(drawing.legend).toContain(`of capacity ${capacity}.`);
});

test("a request on the line is marked where it is served, which may be on the way to another", async () => {
  const requests = [
    { release: 0, position: 3 },
    { release: 0, position: 1 },
    { release: 2, position: 1.5 },
  ];
  const served = (await onlineOf("line-tsp", "replan", requests)).filter(
    ({ type, symbol }) => type === "dot" && !symbol,
  );
  // The server goes to 3 and back. It has passed 1.5 before that is asked for.
  expect(served.map(({ x1 }) => x1)).toEqual([3, 1, 4.5]);
});

test("a load is marked where it is picked up, carried and put down", async () => {
  const shapes = await onlineOf("dial-a-ride", "replan", [{ release: 0, from: 1, to: 3 }]);
  expect(["up", "down"].map((symbol) => shapes.find((shape) => shape.symbol === symbol))).toMatchObject([
    { x1: 1, y1: 1 },
    { x1: 3, y1: 3 },
  ]);
  expect(shapes.filter(({ stroke }) => stroke === "thick")).toMatchObject([{ x1: 1, x2: 3 }]);
});

test("a spoilt transmission is drawn up to its jam", async () => {
  const requests = [
    { time: 0, size: 2 },
    { time: 1.5, jam: true },
    { time: 4, jam: true },
  ];
  const bars = (await onlineOf("jamming", "longest-first", requests)).filter(({ type }) => type === "box");
  expect(bars).toMatchObject([
    { x1: 1.5, x2: 3.5, isSpoilt: undefined },
    { x1: 0, x2: 1.5, isSpoilt: true },
  ]);
});

test("the list is drawn as each answer leaves it", async () => {
  const shapes = await onlineOf("itinerant-list", "move-to-front", {
    setup: { items: 3 },
    requests: [{ item: 3 }],
  });
  const columnAt = (x) =>
    shapes
      .filter(({ x1, x2 }) => x1 < x && x < x2)
      .sort((a, b) => a.y1 - b.y1)
      .map(({ label }) => label);
  // Two moves and two swaps cost 4, which stands below the list.
  expect([columnAt(-1), columnAt(0)]).toEqual([
    ["1", "2", "3"],
    ["4", "3", "1", "2"],
  ]);
});

test("a size is marked when its share alpha is done", async () => {
  const requests = [
    { release: 0, size: 2 },
    { release: 0, size: 4 },
  ];
  const shapes = await onlineOf("delayed-clairvoyance", "round-robin", { setup: { alpha: 0.5 }, requests });
  // Each job gets half of the processor until time 4.
  expect(shapes.filter(({ symbol }) => symbol)).toMatchObject([
    { x1: 2, label: "2" },
    { x1: 4, label: "4" },
  ]);
});

test("vessels that travel together say how many they are, machines their speeds, and deliveries their fees", async () => {
  expect((await drawn("bidirectional", "first-come", "oncoming", { n: 4 })).texts).toContain("4 vessels");
  const speeds = {
    setup: { speeds: [1, 2.5] },
    requests: [
      { release: 0, size: 1 },
      { release: 0, size: 5 },
      { release: 0, size: 1 },
    ],
  };
  expect((await drawn("max-flow-time", "greedy", speeds)).texts).toEqual(
    expect.arrayContaining(["0: speed 1", "1: speed 2.5"]),
  );
  const order = { setup: { deliveryCosts: [7] }, requests: [{ release: 0, size: 1, customer: 0 }] };
  expect((await drawn("make-to-order", "srpt-d", order)).texts).toContain("delivery, for the fee 7");
});

test("a sale names its buyer, and the auction its winner", async () => {
  const setup = { customers: [{ kind: "uniform", count: 2 }] };
  const { drawing } = await drawn("posted-prices", "adaptive", {
    setup,
    requests: [
      { customer: 0, value: 0.7 },
      { customer: 1, value: 0.9 },
    ],
  });
  // With one more to come, who is worth 1/4, the best price is (1 + 1/4)/2.
  expect([drawing.pairs[0].online, drawing.pairs[0].offline].map(noteOf)).toEqual([
    "Customer 0 has the value 0.7, and buys at 0.625.",
    "Customer 1 has the value 0.9, and wins the auction for 0.7.",
  ]);
});

test("a prefix whose cheap bounds are open is solved, so that its ratio does not jump", async () => {
  const { problem, policies, adversaries } = await loadModel("flow-rejection");
  const adversary = adversaries.find(({ name }) => name === "wrong-machine").with({ n: 4 });
  const result = await run({
    problem,
    policy: policies.find(({ name }) => name === "no-rejection"),
    adversary,
  });
  const openIn = (seconds) =>
    drawingOf(problem, result, { shapes: 9000, requests: 99, seconds }).stages.filter(
      ({ optimum }) => optimum.lower < optimum.upper,
    );
  expect(openIn(0)).not.toEqual([]);
  expect(openIn(60)).toEqual([]);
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
  expect([drawing.pairs[0].online, drawing.pairs[0].offline].map(heightOf)).toEqual([4 / 3, 1]);
  expect(noteOf(drawing.pairs[0].online)).toBe(
    "On 2 machines the packs take 4, which is 1.333 times the benchmark's 3.",
  );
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
