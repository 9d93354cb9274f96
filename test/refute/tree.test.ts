import { expect, test } from "vitest";
import { defineAdversary, refute, solve } from "../../src/index.js";
import { binPacking, yao } from "../../src/models/bin-packing/index.js";
import { closedBound } from "../../src/models/line-tsp/index.js";
import { chinFung, hajek } from "../../src/models/packets/index.js";
import { Exports } from "../../src/report/exports.js";
import { outlineOf } from "../../src/report/outline.js";
import { treeMarkup } from "../../src/report/tree-view.js";
import { proofTree } from "../../src/tools/refute/proof-tree.js";

const treeOf = async (problem, adversary, options = {}, evaluations = 3000) =>
  (await refute({ problem, adversary, evaluations, jobs: 1, warn: () => {} })).tree(options);

/** Every way through a tree, as its edges and its leaf. */
function playsOf({ start, nodes }) {
  const from = (edge) =>
    nodes[edge.to].edges.length === 0
      ? [{ edges: [edge], leaf: nodes[edge.to] }]
      : nodes[edge.to].edges.flatMap(from).map(({ edges, leaf }) => ({ edges: [edge, ...edges], leaf }));
  return from(start);
}

const stepsOf = ({ edges }, type) => edges.flatMap(({ steps }) => steps).filter((step) => step.type === type);
const textsOf = (tree) =>
  outlineOf(tree)
    .sketch()
    .marks.flatMap(({ text }) => text ?? []);

const halves = (cheats = false) =>
  defineAdversary(binPacking, {
    name: "halves",
    adaptive: true,
    *play() {
      yield { size: 0.49 };
      const { bins } = yield { size: 0.49 };
      if (bins === 1) for (const size of [0.51, 0.51]) yield { size };
      else if (cheats) yield { size: 2 };
    },
  });

test("the tree of two halves has the two cases of its proof", async () => {
  const tree = await treeOf(binPacking, halves());
  expect(tree.offers).toBe("all");
  expect(
    playsOf(tree).map(({ leaf: { result } }) => [result.value, result.optimum.lower, result.ratio.lower]),
  ).toEqual([
    [3, 2, 1.5],
    [2, 1, 2],
  ]);
  // Before the one real choice, the picture has the first item alone.
  expect(tree.nodes[tree.start.to].still.online).toHaveLength(1);
  expect(textsOf(tree)).toEqual([
    "2 × item of size 0.49",
    "if the policy opens bin 1 for it",
    "stops: 2 against 1, ratio 2",
    "if the policy puts it into bin 0",
    "2 × item of size 0.51",
    "stops: 3 against 2, ratio 1.5",
  ]);
});

test("a response on which the adversary is at fault is a leaf", async () => {
  const faults = playsOf(await treeOf(binPacking, halves(true))).map(({ leaf }) => leaf.fault);
  expect(faults.toSorted()).toEqual([expect.stringMatching(/^step 3: .*exceeds the capacity/), undefined]);
});

test("in Yao's tree, each leaf has the bins that its decisions open", async () => {
  const tree = await treeOf(binPacking, yao.with({ n: 6 }));
  for (const play of playsOf(tree)) {
    const { value, optimum } = play.leaf.result;
    expect(stepsOf(play, "decision").filter(({ text }) => text.startsWith("opens"))).toHaveLength(value);
    // One batch fills a bin, two fill three, and three fill six.
    expect(optimum.lower).toBe({ 6: 1, 12: 3, 18: 6 }[stepsOf(play, "request").length]);
  }
  expect([tree.offers, tree.nodes[tree.start.to].least]).toEqual(["all", 5 / 3]);
});

test("merging loses no way, and keeps apart what the adversary has told apart", async () => {
  const adversary = defineAdversary(binPacking, {
    name: "grains",
    adaptive: true,
    setup: () => ({ capacity: 10 }),
    *play() {
      let early = 0;
      for (let item = 0; item < 8; item++) {
        const answer = yield { size: 1 };
        if (item === 2) early = answer.bins;
      }
      if (early === 1) yield { size: 10 };
    },
  });
  const [whole, merged] = [
    await treeOf(binPacking, adversary),
    await treeOf(binPacking, adversary, { plays: 400 }),
  ];
  expect([whole.offers, merged.offers]).toEqual(["all", "all"]);
  expect(merged.nodes.length).toBeLessThan(whole.nodes.length / 2);
  const endings = (tree) =>
    playsOf(tree)
      .map(({ leaf: { result } }) => `${result.value}/${result.optimum.lower}`)
      .sort();
  expect(endings(merged)).toEqual(endings(whole));
});

test("a tree that is too large says so, and still has the best response", async () => {
  const tree = await treeOf(binPacking, yao.with({ n: 12 }), { plays: 40 });
  expect([tree.offers, tree.nodes[tree.start.to].least]).toEqual(["some", 1.5]);
});

test("in a timed model, the picture before a decision shows nothing that comes after it", async () => {
  const { nodes } = await treeOf("packets", hajek.with({ gap: 0.3 }));
  const choices = nodes.filter(({ edges }) => edges.length > 0);
  expect(choices.length).toBeGreaterThan(2);
  for (const { still, edges } of choices) {
    expect(still.now).toBe(edges[0].steps[0].time);
    expect(still.online.filter(({ type, x1, x2 }) => (type === "box" ? x2 : x1) > still.now)).toEqual([]);
  }
});

test("where decisions are continuous, the tree has each case of the proof that the search has met", async () => {
  const tree = await treeOf("line-tsp", closedBound, {}, 4000);
  expect(tree.offers).toBe("met");
  const cases = playsOf(tree).map(
    (play) => `${stepsOf(play, "wait").length} waits, ${stepsOf(play, "request").length} requests`,
  );
  expect([...new Set(cases)].sort()).toEqual([
    "1 waits, 1 requests",
    "2 waits, 2 requests",
    "2 waits, 3 requests",
    "3 waits, 2 requests",
    "3 waits, 3 requests",
  ]);
  for (const { leaf } of playsOf(tree))
    expect(leaf.result.ratio.lower).toBeGreaterThan((9 + Math.sqrt(17)) / 8 - 1e-9);
});

test("a distribution is a tree of its draws, whose means give its bound", async () => {
  const tree = await treeOf("packets", chinFung.with({ n: 2 }));
  const plays = playsOf(tree).map(({ edges, leaf }) => ({
    ...leaf.result,
    chance: edges.reduce((all, { probability = 1 }) => all * probability, 1),
  }));
  expect([tree.offers, plays.map(({ chance }) => chance).sort()]).toEqual(["every draw", [0.25, 0.25, 0.5]]);
  const mean = (figure) => plays.reduce((sum, play) => sum + play.chance * figure(play), 0);
  expect(mean(({ optimum }) => optimum.lower) / mean(({ value }) => value)).toBe(12 / 10);
});

test("no leaf of a certificate's tree is below its value", async () => {
  const game = {
    problem: binPacking,
    setup: { capacity: 100 },
    moves: [{ size: 49 }, { size: 51 }],
    depth: 4,
  };
  const tree = await proofTree(binPacking, (await solve(game)).certificate);
  expect([tree.offers, Math.min(...playsOf(tree).map(({ leaf }) => leaf.result.ratio.lower))]).toEqual([
    "all",
    3 / 2,
  ]);
});

test("where a leaf's optimum is open, so is the least ratio that the page promises", async () => {
  const tree = await treeOf(binPacking, halves());
  expect(treeMarkup(new Exports(), "a", tree)).toContain("to be had here is 1.5.");
  const open = { value: 3, optimum: { lower: 1, upper: 2 }, ratio: { lower: 1.5, upper: 3 } };
  const nodes = tree.nodes.map((node) => (node.result?.value === 3 ? { ...node, result: open } : node));
  expect(treeMarkup(new Exports(), "a", { ...tree, nodes })).toContain("to be had here is [1.5, 2].");
});
