// A strategy tree without the policy's decisions: the adversary's cases, as a proof would list them.

import { sumOf } from "../base/numbers/rounding.js";
import { counted, figure } from "../base/text.js";
import { tallied } from "../modelling/words.js";
import { isMove, type Step } from "../tools/engine/steps.js";
import type { Edge, StrategyTree, TreeNode } from "../tools/refute/tree.js";
import { span, wrap } from "./format.js";
import { escapes, type Stakes } from "./play-text.js";
import { type Mark, type Sketch, widthOf } from "./sketch.js";
import { colourOf, WIDTH } from "./svg.js";

/** The point after one more move, or after the adversary has stopped. */
interface ProofCase {
  readonly move?: string;
  readonly next: Map<string, ProofCase>;
  /** The policy's last decision, on each way here. */
  readonly after: (string | undefined)[];
  readonly leaves: TreeNode[];
  probability: number;
  row?: number;
}

interface OutlineRow {
  readonly lines: readonly string[];
  readonly condition?: string;
  readonly isEnd: boolean;
  readonly isEscape: boolean;
  readonly depth: number;
  readonly parent?: number;
}

const [MAX_ROWS, MAX_LINES, MAX_DEPTH] = [48, 6, 8];
const [SIZE, LINE, INDENT, PAD, GAP] = [13, 16, 18, 5, 10];

const caseOf = (move?: string): ProofCase => ({
  move,
  next: new Map(),
  after: [],
  leaves: [],
  probability: 0,
});

const moveOf = (step: Step): string =>
  step.type === "request" && step.time !== undefined ? `at ${figure(step.time, 5)}: ${step.text}` : step.text;

function casesOf({ start, nodes }: StrategyTree): { root: ProofCase; ofNode: Map<number, ProofCase> } {
  const [root, ofNode] = [caseOf(), new Map<number, ProofCase>()];
  const queue: [Edge, ProofCase, number][] = [[start, root, 1]];
  for (const [{ steps, to, probability: share = 1 }, from, before] of queue) {
    let [here, decided] = [from, undefined as string | undefined];
    const enter = (move?: string): void => {
      const next = here.next.get(move ?? "") ?? caseOf(move);
      here.next.set(move ?? "", next);
      next.after.push(decided);
      next.probability += before * share;
      here = next;
    };
    const lastMove = steps.findLastIndex(isMove);
    for (const [at, step] of steps.entries()) {
      // Once the input has ended, what the policy still decides has not led to that.
      if (step.type === "decision" && (decided === undefined || at < lastMove)) decided = step.text;
      if (isMove(step)) enter(moveOf(step));
    }
    const node = nodes[to];
    if (node.edges.length === 0) {
      enter();
      here.leaves.push(node);
    }
    if (!ofNode.has(to)) for (const edge of node.edges) queue.push([edge, here, before * share]);
    ofNode.set(to, here);
  }
  return { root, ofNode };
}

function condensed(moves: readonly string[]): string[] {
  const all = tallied(moves);
  const shown = all.length > MAX_LINES ? all.slice(0, MAX_LINES - 1) : all;
  const left = moves.length - sumOf(shown, ({ count }) => count);
  return [...shown.map(({ text }) => text), ...(left > 0 ? [`and ${counted(left, "more move")}`] : [])];
}

function endOf({ leaves }: ProofCase, { isAbsolute, offers }: StrategyTree): string {
  const { fault, result } = leaves.reduce((best, leaf) => (leaf.least < best.least ? leaf : best));
  if (!result) return `fails in ${fault}`;
  const { value, optimum, ratio } = result;
  const figures = `${figure(value, 5)}${optimum ? ` against ${span(optimum, 5)}` : ""}`;
  const lead = `stops: ${leaves.length > 1 ? "at best " : ""}${figures}`;
  return isAbsolute || !ratio || offers.includes("draw") ? lead : `${lead}, ratio ${span(ratio, 5)}`;
}

function casesFrom(root: ProofCase): ProofCase[] {
  const all = [root];
  for (const { next } of all) all.push(...next.values());
  return all;
}

/** The cases from the top down. The largest of each choice comes last, and goes on without a further indent. */
function rowsOf(root: ProofCase, tree: StrategyTree, stakes: Stakes): { rows: OutlineRow[]; isCut: boolean } {
  const rows: OutlineRow[] = [];
  let isCut = false;
  const hasEscape = ({ leaves }: ProofCase): boolean =>
    leaves.some(({ result }) => result && escapes(result, stakes));
  const conditionOf = (child: ProofCase, parent: ProofCase): string | undefined => {
    if (tree.offers === "every draw")
      return `with probability ${figure(child.probability / (parent.probability || 1), 4)}`;
    // A decision explains a case only if there is no other way to it.
    const reasonOf = ({ after }: ProofCase): string | undefined =>
      after.length === 1 ? after[0] : undefined;
    const others = [...parent.next.values()].filter((each) => each !== child);
    const reason = tree.offers === "all" ? reasonOf(child) : undefined;
    return reason && !others.some(({ after }) => after.includes(reason))
      ? `if the policy ${reason}`
      : undefined;
  };
  function add(first: ProofCase, depth: number, parent?: number, condition?: string): void {
    // There is always room for the way to an escape, as long as none has been shown.
    if (
      rows.length >= MAX_ROWS &&
      (rows.some(({ isEscape }) => isEscape) || !casesFrom(first).some(hasEscape))
    ) {
      isCut = true;
      return;
    }
    const chain = [first];
    for (let last = first; last.next.size === 1; chain.push(last)) [last] = last.next.values();
    const last = chain[chain.length - 1];
    const [isEnd, isEscape] = [last.leaves.length > 0, hasEscape(last)];
    const lines = [
      ...condensed(chain.flatMap(({ move }) => move ?? [])),
      ...(isEscape ? [`the escape: below ${figure(stakes.bound as number, 5)}`] : []),
      ...(isEnd ? [endOf(last, tree)] : []),
    ];
    const row =
      rows.push({ lines: lines.length > 0 ? lines : ["start"], condition, isEnd, isEscape, depth, parent }) -
      1;
    for (const each of chain) each.row = row;
    const children = [...last.next.values()]
      .map((child) => ({ child, size: casesFrom(child).length }))
      .sort((a, b) => a.size - b.size);
    for (const [at, { child }] of children.entries())
      add(
        child,
        at + 1 < children.length ? Math.min(depth + 1, MAX_DEPTH) : depth,
        row,
        conditionOf(child, last),
      );
  }
  add(root, 0);
  return { rows, isCut };
}

export interface Outline {
  /** With the box of a node of the tree marked. */
  sketch(node?: number): Sketch;
}

export function outlineOf(tree: StrategyTree, stakes: Stakes = {}): Outline {
  const { root, ofNode } = casesOf(tree);
  const { rows, isCut } = rowsOf(root, tree, stakes);
  const boxes: (Mark & { kind: "rect" })[] = [];
  const marks: Mark[] = [];
  let y = 4;
  for (const { lines, condition, isEnd, isEscape, depth, parent } of rows) {
    const x = 4 + INDENT * depth;
    const room = (WIDTH - x - 4 * PAD) / widthOf("x", SIZE);
    for (const text of wrap(condition ?? "", room - 2).slice(0, 2)) {
      marks.push({
        kind: "text",
        x: x + 16,
        y: y + LINE / 2 - 3,
        text,
        anchor: "start",
        size: SIZE - 1,
        fill: "#7f8b9b",
      });
      y += LINE - 1;
    }
    const texts = lines.flatMap((line, at) =>
      wrap(line, room)
        .slice(0, 3)
        .map((text) => ({ text, isBold: isEnd && at + 1 === lines.length })),
    );
    const w = Math.max(...texts.map(({ text }) => widthOf(text, SIZE))) + 3 * PAD;
    const box = { kind: "rect", x, y, w, h: LINE * texts.length + 2 * PAD } as const;
    if (parent !== undefined) {
      const from = boxes[parent];
      const [stem, top] = [from.x + 10, from.y + from.h];
      const points =
        from.x === x
          ? ([
              [stem, top],
              [stem, y],
            ] as const)
          : ([
              [stem, top],
              [stem, y + LINE / 2 + PAD],
              [x, y + LINE / 2 + PAD],
            ] as const);
      marks.push({ kind: "line", points, stroke: "ink", opacity: 0.6 });
    }
    boxes.push(box);
    marks.push({ ...box, stroke: colourOf(isEscape ? 3 : isEnd ? 1 : 0), width: isEscape ? 3 : 1.3 });
    for (const [at, line] of texts.entries())
      marks.push({ kind: "text", x: x + PAD, y: y + PAD + LINE * (at + 0.5), anchor: "start", ...line });
    y += box.h + GAP;
  }
  if (isCut)
    marks.push({
      kind: "text",
      x: 4,
      y: y + 4,
      text: "… and more cases, for which there is no room",
      anchor: "start",
    });
  return {
    sketch(node = -1) {
      const current = boxes[ofNode.get(node)?.row ?? -1];
      return {
        height: y + (isCut ? LINE : 0),
        marks: current ? [{ ...current, fill: colourOf(0), opacity: 0.25 }, ...marks] : marks,
      };
    },
  };
}
