// An adversary's strategy as a tree that a reader can play.

import type { EndEvent } from "../../simulator/events.js";
import { boundOptimum, type Optimum } from "../../simulator/optimum.js";
import type { Policy } from "../../simulator/policy.js";
import type { Interval } from "../../simulator/problem.js";
import { type RunResult, resultOf } from "../../simulator/result.js";
import { type Still, stillBefore, stillOfEnd } from "../drawing/still.js";
import { quickResult } from "../engine/prefixes.js";
import type { Step } from "../engine/steps.js";
import type { Evaluator } from "./evaluator.js";
import { type Merging, type PlayNode, type PlayOfCase, PlayTree } from "./play-tree.js";

/** What happens from one choice to the next. */
export interface Edge {
  readonly steps: readonly Step[];
  readonly to: number;
  /** Whether it leads to a position that is the same only up to renaming. */
  readonly isMerged: boolean;
  /** Those of the known responses that decide so. */
  readonly names: readonly string[];
  /** Where chance chooses, that of this edge among its siblings. */
  readonly probability?: number;
}

/** A choice, or without any edge the end of a play. */
export interface TreeNode {
  readonly edges: readonly Edge[];
  readonly still?: Still;
  readonly fault?: string;
  readonly result?: { readonly value: number; readonly optimum?: Interval; readonly ratio?: Interval };
  /** The least that a response gets from here on: its ratio, or its cost where that is what counts. A fault is −∞. */
  readonly least: number;
}

export interface StrategyTree {
  readonly adversary: string;
  readonly objective: "min" | "max";
  readonly isAbsolute: boolean;
  /** Every decision; only some, as there are too many; those of the responses met; or the adversary's draws, all or some. */
  readonly offers: "all" | "some" | "met" | "every draw" | "some draws";
  readonly start: Edge;
  readonly nodes: readonly TreeNode[];
}

export interface TreeOptions {
  /** The most plays in the tree. Long ones count for more. */
  readonly plays?: number;
  /** Seconds for all the optima that their cheap bounds leave open. */
  readonly timeLimit?: number;
}

/** The responses that are known already. */
export interface KnownResponses {
  readonly best?: Policy;
  readonly others?: readonly Omit<PlayOfCase, "at">[];
  /** Whether the adversary's moves follow from the position alone, as in a solved game. */
  readonly isPositional?: boolean;
}

const [PLAYS, TIME_LIMIT] = [4000, 10];

/** A play of so many steps counts as one. */
const USUAL_STEPS = 80;

/** The most outcomes that are shown of a distribution, and of an adversary that is only sampled. */
const [MAX_OUTCOMES, MAX_SAMPLES] = [200, 6];

/** Seconds after which no further play is added, which only plays that hang take. */
const MAX_SECONDS = 20;

const BEST = "the best response found";

type Grown = readonly [PlayTree, StrategyTree["offers"]];

function growDraws(evaluator: Evaluator, policy: Policy, most: number): Grown {
  const { chance, cases } = evaluator.table;
  const likeliest = [...cases.keys()].sort((a, b) => cases[b].probability - cases[a].probability);
  const tree = new PlayTree(evaluator);
  for (const at of likeliest.slice(0, chance === "exact" ? MAX_OUTCOMES : MAX_SAMPLES))
    if (tree.steps < USUAL_STEPS * most) tree.add({ policy, at });
  return [tree, chance === "exact" && tree.plays === cases.length ? "every draw" : "some draws"];
}

/** The whole tree if it is small; or else with positions merged; or else the known responses, and what more there is room for. */
function growResponses(
  evaluator: Evaluator,
  { best, others = [], isPositional }: KnownResponses,
  most: number,
): Grown {
  const deadline = performance.now() + 1000 * MAX_SECONDS;
  const hasRoom = ({ plays, steps }: PlayTree, due: number): boolean =>
    plays + due <= most && steps <= USUAL_STEPS * most && performance.now() < deadline;
  let isListable = true;
  for (const merging of ["none", isPositional ? "moves" : "reads"] satisfies Merging[]) {
    const tree = new PlayTree(evaluator, merging);
    const isAll: boolean | "continuous" =
      isListable && tree.addAll(best, (due) => !tree.hasGaps && hasRoom(tree, due));
    if (isAll === true) return [tree, "all"];
    isListable &&= isAll !== "continuous";
  }
  const tree = new PlayTree(evaluator);
  for (const line of [...(best ? [{ policy: best, name: BEST }] : []), ...others])
    if (hasRoom(tree, 0)) tree.add({ ...line, at: 0 });
  if (isListable || !best)
    tree.addAll(best, () => hasRoom(tree, (3 * most) / 4) && tree.steps < (USUAL_STEPS * most) / 8);
  return [tree, isListable ? "some" : "met"];
}

class TreeBuilder {
  readonly nodes: TreeNode[] = [];
  private readonly numbers = new Map<PlayNode, number>();
  private readonly optima = new Map<string, Optimum>();
  private readonly deadline: number;

  constructor(
    private readonly evaluator: Evaluator,
    timeLimit: number,
  ) {
    this.deadline = performance.now() + 1000 * timeLimit;
  }

  /** Follows a node up to the next choice, or the end. */
  async edgeFrom(first: PlayNode, probability?: number): Promise<Edge> {
    const steps: Step[] = first.step ? [first.step] : [];
    let [node, isMerged] = [first, false];
    while (node.sameAs || node.next.size === 1) {
      isMerged ||= node.sameAs !== undefined;
      const [next] = node.sameAs ? [] : node.next.values();
      if (next?.step) steps.push(next.step);
      node = node.sameAs ?? next;
    }
    return { steps, to: await this.numberOf(node), isMerged, names: [...first.names], probability };
  }

  private async numberOf(node: PlayNode): Promise<number> {
    const known = this.numbers.get(node);
    if (known !== undefined) return known;
    const built = node.ending ? await this.leafAt(node, node.ending) : await this.choiceAt(node);
    this.numbers.set(node, this.nodes.length);
    return this.nodes.push(built) - 1;
  }

  private async choiceAt(node: PlayNode): Promise<TreeNode> {
    const { chance } = this.evaluator.table;
    const edges: Edge[] = [];
    for (const next of node.next.values())
      edges.push(
        await this.edgeFrom(next, chance === "exact" ? next.probability / node.probability : undefined),
      );
    const [decided] = node.next.values();
    const least = edges.reduce((most, { to }) => Math.min(most, this.nodes[to].least), Infinity);
    const { problem, adversary, setup, seed } = this.evaluator.matchup;
    const match = { problem, policy: decided.line.policy, seed, adversary, setup };
    const still = chance === "none" ? stillBefore(match, { ...decided, now: decided.step?.time }) : undefined;
    return { edges, least, still };
  }

  private async leafAt({ line }: PlayNode, end: NonNullable<PlayNode["ending"]>): Promise<TreeNode> {
    if ("fault" in end) return { edges: [], fault: end.fault, least: -Infinity };
    const { value } = end;
    const { optimum, ratio } = (await this.resultOf(end, line.at)) ?? {};
    return {
      edges: [],
      result: { value, optimum: optimum && { lower: optimum.lower, upper: optimum.upper }, ratio },
      least: this.evaluator.matchup.isAbsolute ? value : (ratio?.lower ?? Infinity),
      still: stillOfEnd(end, optimum),
    };
  }

  private async resultOf(end: EndEvent, at: number): Promise<RunResult | undefined> {
    const input = JSON.stringify([end.instance, end.witness?.value]);
    const known = this.evaluator.table.cases[at].optimum ?? this.optima.get(input);
    if (known) return resultOf(end, known);
    const quick = quickResult(end);
    const timeLimit = (this.deadline - performance.now()) / 10_000;
    const isOpen = quick && quick.optimum.lower < quick.optimum.upper && timeLimit > 0;
    const result = isOpen
      ? resultOf(end, await boundOptimum(end.problem, end.instance, { timeLimit }, end.witness))
      : quick;
    // An interval that was widened for one policy's doubtful value is no other's.
    if (result && !end.problem.doubt) this.optima.set(input, result.optimum);
    return result;
  }
}

/** Undefined if no play is short enough to be shown. The evaluator must be the tree's own. */
export async function treeOf(
  evaluator: Evaluator,
  responses: KnownResponses,
  { plays = PLAYS, timeLimit = TIME_LIMIT }: TreeOptions = {},
): Promise<StrategyTree | undefined> {
  const { matchup, table } = evaluator;
  const [{ root }, offers] =
    table.chance !== "none" && responses.best
      ? growDraws(evaluator, responses.best, plays)
      : growResponses(evaluator, responses, plays);
  if (!root) return undefined;
  const pruner = new TreeBuilder(evaluator, timeLimit);
  const start = await pruner.edgeFrom(root);
  const { adversary, problem, isAbsolute = false } = matchup;
  return {
    adversary: adversary.label,
    objective: problem.objective,
    isAbsolute,
    offers,
    start,
    nodes: pruner.nodes,
  };
}
