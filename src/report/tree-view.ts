// A strategy tree as a game on the page: the adversary moves, and the reader decides.

import { counted, figure } from "../base/text.js";
import { listed } from "../modelling/words.js";
import { frameOf } from "../tools/drawing/scene.js";
import type { Still } from "../tools/drawing/still.js";
import { isMove, type Step, whatOf } from "../tools/engine/steps.js";
import type { Edge, StrategyTree, TreeNode } from "../tools/refute/tree.js";
import type { Exports } from "./exports.js";
import { span } from "./format.js";
import { outlineOf } from "./outline.js";
import { Palette } from "./palette.js";
import { sketchPanel } from "./panel.js";
import { endingOf, isWorthTelling, offlineCaption, type Stakes, sentenceOf } from "./play-text.js";
import { type Captioned, figureMarkup, Reel, sketchMarkup } from "./reel.js";
import { svgOf } from "./sketch.js";
import { escapeMarkup as text } from "./svg.js";
import { buttonMarkup, tableTopMarkup } from "./table-top.js";

const OFFERS: Record<StrategyTree["offers"], string> = {
  all: "You play the policy. Every decision is offered, but for those that differ only in names, so no policy can do better than you can here.",
  some: "You play the policy. The whole tree is too large for a page, so only some decisions are offered, and where none is, the play goes on by itself.",
  met: "You play the policy. Its decisions cannot be listed, so you are offered those of the best response that refute met on each branch of the adversary, and those of the model's policies.",
  "every draw":
    "The adversary draws its input in advance, and the policy learns it only as it comes. You pick how the draws fall, and the best response found plays. The bound is on the means over all outcomes, so a single one may fall short of it.",
  "some draws":
    "The adversary draws at random, in more ways than a page can show. You pick among a few of those, and the best response found plays. The bound is on the means, so a single outcome may fall short of it.",
};

/** Of a longer stretch without a choice, the log has the beginning and the end. */
const MAX_LOGGED = 24;

/** An outline that is taller is folded away at first. */
const TALL = 800;

function logOf({ steps: all, isMerged }: Edge, isChance: boolean): string[] {
  const steps = all.filter(isWorthTelling);
  const lineOf = (step: Step): string =>
    `<li${step.type === "decision" ? "" : " class='move'"}>${text(sentenceOf(step, isChance ? "the response" : undefined))}</li>`;
  const half = MAX_LOGGED / 2;
  const lines =
    steps.length > MAX_LOGGED + 1
      ? [
          ...steps.slice(0, half).map(lineOf),
          `<li>… ${counted(steps.length - MAX_LOGGED, "step")} …</li>`,
          ...steps.slice(-half).map(lineOf),
        ]
      : steps.map(lineOf);
  if (isMerged)
    lines.splice(
      1,
      0,
      "<li>Another way leads to the same position, up to renaming. The play goes on from that one.</li>",
    );
  return lines;
}

function choiceOf({ steps, names, probability }: Edge, offers: StrategyTree["offers"]): string {
  const [first] = steps;
  if (!offers.includes("draw")) {
    // Where decisions are numbers, what they lead to is what tells them apart.
    const next = offers === "met" ? steps.find(({ type }) => type === "request") : undefined;
    const hints = [names.length > 0 && `as ${listed(names)}`, next && `then comes: ${next.text}`].filter(
      Boolean,
    );
    return `${text(first?.text ?? "")}${hints.length > 0 ? ` <small>${text(hints.join("; "))}</small>` : ""}`;
  }
  const move = first && isMove(first) ? whatOf(first) : "sends nothing more for now";
  return `${text(move)}${probability === undefined ? "" : ` <small>probability ${figure(probability, 4)}</small>`}`;
}

function statusOf({ edges, fault, result }: TreeNode, isChance: boolean, stakes: Stakes): string {
  if (fault !== undefined) return `The adversary fails here, in ${fault}.`;
  if (result) return endingOf(result, stakes);
  const time = edges[0].steps[0]?.time;
  return isChance
    ? "The adversary draws. It …"
    : `Your move${time === undefined ? "" : `, at ${figure(time)}`}. The policy …`;
}

function challengeOf({ offers, nodes, start, isAbsolute }: StrategyTree): string {
  const { least } = nodes[start.to];
  if (offers.includes("draw")) return "";
  if (least === -Infinity) return " Some of them make the adversary fail.";
  if (isAbsolute) return ` The least cost to be had here is ${figure(least)}.`;
  // Where optima are open, so is the least ratio.
  const upper = nodes.reduce(
    (most, { result }) => Math.min(most, result?.ratio?.upper ?? Infinity),
    Infinity,
  );
  return ` The least ratio to be had here is ${span({ lower: least, upper })}.`;
}

/** The leaf that the best decisions lead to. */
function bestLeaf({ nodes, start }: StrategyTree): TreeNode {
  let node = nodes[start.to];
  while (node.edges.length > 0)
    node = node.edges.map(({ to }) => nodes[to]).reduce((a, b) => (b.least < a.least ? b : a));
  return node;
}

function painter({ nodes, objective }: StrategyTree): (node: TreeNode) => Captioned[] {
  const stills = nodes.flatMap(({ still }) => still ?? []);
  const shapes = stills.flatMap(({ online, offline }) => [online, offline]);
  const palette = new Palette(shapes);
  // Stacks keep their places from one picture to the next. Times and weights can grow too much for that.
  const isAlike = stills.every(({ style, overviewOf }) => style.kind === "stacks" && !overviewOf);
  const shared = isAlike && stills.length > 0 ? frameOf(shapes.flat(), stills[0].style) : undefined;
  return ({ still, result }) => {
    if (!still) return [];
    const draw = (side: Still["online"]) =>
      sketchPanel({ ...still, palette, frame: shared ?? still.frame }, side);
    const ours = {
      caption: result ? `The policy: ${figure(result.value)}` : "The policy so far",
      sketch: draw(still.online),
    };
    if (!result?.optimum) return [ours];
    return [ours, { caption: offlineCaption(result.optimum, objective), sketch: draw(still.offline) }];
  };
}

const CAPTION = "The adversary's cases";

/** A bound on the means says nothing of a single outcome. */
const stakesOf = ({ offers, isAbsolute }: StrategyTree, bound?: number): Stakes =>
  offers.includes("draw") ? {} : { bound, isAbsolute };

/** The figures that a tree exports: the two sides of its best leaf, and its cases. */
export function treeFigures(
  exports: Exports,
  name: string,
  tree: StrategyTree,
  bound?: number,
  outline = outlineOf(tree, stakesOf(tree, bound)),
  paint = painter(tree),
): { sides: string[]; outline: string } {
  const last = paint(bestLeaf(tree));
  const sides = ["online", "offline"].map((side, at) =>
    last[at]
      ? sketchMarkup(exports, `${name} best leaf ${side}`, last[at])
      : figureMarkup("", svgOf("", { height: 0, marks: [] }), side),
  );
  const sketch = outline.sketch();
  return { sides, outline: sketchMarkup(exports, `${name} tree`, { caption: CAPTION, sketch }) };
}

/** A play that ends below `bound` is marked. */
export function treeMarkup(exports: Exports, name: string, tree: StrategyTree, bound?: number): string {
  const stakes = stakesOf(tree, bound);
  const { offers, nodes, start } = tree;
  const legend = nodes.find(({ still }) => still)?.still?.style.legend ?? "";
  const isChance = offers.includes("draw");
  const [reel, outline, paint] = [new Reel(), outlineOf(tree, stakes), painter(tree)];
  const edgeOf = (edge: Edge) => ({
    to: edge.to,
    choice: reel.piece(choiceOf(edge, offers)),
    log: logOf(edge, isChance).map((line) => reel.piece(line)),
  });
  const data = {
    start: edgeOf(start),
    nodes: nodes.map((node, at) => ({
      status: reel.piece(text(statusOf(node, isChance, stakes))),
      shots: paint(node).map((side) => reel.shot(side)),
      outline: reel.shot({ caption: CAPTION, sketch: outline.sketch(at) }),
      edges: node.edges.map(edgeOf),
      best: node.edges.findIndex(({ to }) => nodes[to].least === node.least),
    })),
  };
  const figures = treeFigures(exports, name, tree, bound, outline, paint);
  const buttons = isChance ? [] : [buttonMarkup("best", "Finish as well as possible")];
  return [
    `<div class="tree"><p>${text(OFFERS[offers] + challengeOf(tree))}</p>`,
    tableTopMarkup({ sides: figures.sides, legend: text(legend), buttons }),
    `<details class="outline"${outline.sketch().height <= TALL ? " open" : ""}><summary>The whole strategy</summary>${figures.outline}</details>`,
    `${reel.script(data)}</div>`,
  ].join("");
}
