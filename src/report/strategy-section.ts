// An adversary's strategy on a page, wherever it comes from.

import type { Problem } from "../simulator/problem.js";
import type { Playable } from "../tools/engine/playable.js";
import { proofTree } from "../tools/refute/proof-tree.js";
import type { RefutationRecord } from "../tools/refute/refutation.js";
import type { StrategyTree } from "../tools/refute/tree.js";
import { addProbabilities } from "./distribution-view.js";
import type { Report } from "./document.js";
import { OUTCOME_COLUMNS, outcomesOf } from "./refutation-text.js";

/** Beside a live game, a whole tree of up to so many nodes can be walked too. */
const SMALL_TREE = 160;

interface ShownStrategy {
  readonly game?: Playable;
  readonly tree?: StrategyTree;
  /** What the adversary is said to force. */
  readonly bound?: number;
}

/** What a stored tree adds to a live game. One that is not whole is only exported, unless it may have to stand in. */
function addBesideGame(
  report: Report,
  name: string,
  { game, tree, bound }: ShownStrategy & { game: Playable; tree: StrategyTree },
): void {
  const isWhole = tree.offers === "all" || tree.offers === "every draw";
  const mayFail = "path" in game.home || "path" in game.address;
  if (!isWhole && !mayFail) return void report.outline(name, tree, bound);
  report.markup(
    `<details class="stored"${isWhole ? "" : " hidden"}><summary>${isWhole ? "The whole tree" : "A stored tree"}</summary>`,
  );
  if (mayFail || tree.nodes.length <= SMALL_TREE) report.tree(name, tree, bound);
  else report.markup(`<div class="outline">${report.outline(name, tree, bound)}</div>`);
  report.markup("</details>");
}

/** The adversary itself where a page can run it, and otherwise its stored tree. */
export async function addStrategy(
  report: Report,
  name: string,
  { game, tree, bound }: ShownStrategy,
): Promise<void> {
  const adversary = game?.adversary ?? tree?.adversary;
  if (adversary === undefined) return;
  report.section(`Play against ${adversary}`);
  const obstacle = game && (await report.game({ ...game, bound }));
  if (game && obstacle === undefined) return tree && addBesideGame(report, name, { game, tree, bound });
  if (obstacle !== undefined)
    report.note(
      `The adversary cannot run in a page, as its code cannot be bundled for one: ${obstacle}.`,
      true,
    );
  if (tree) report.tree(name, tree, bound);
}

/** The inputs of a distribution, with what the best response and the optimum make of each. */
export async function addOutcomes(
  report: Report,
  name: string,
  result: Pick<RefutationRecord, "outcomes">,
): Promise<void> {
  const rows = outcomesOf(result);
  if (rows.length === 0) return;
  addProbabilities(
    report,
    name,
    rows.map(({ probability }) => probability),
  );
  await report.table(`outcomes ${name}`, rows, OUTCOME_COLUMNS);
}

/** The tree of a certificate. That takes its problem, which a stored result does not have. */
export async function addProof(
  report: Report,
  proof: Parameters<typeof proofTree>[1],
  problems: readonly Problem[],
): Promise<void> {
  const id = proof.game.problem;
  const problem = problems.find((each) => each.id === id);
  if (problem) await addStrategy(report, `strategy ${id}`, { tree: await proofTree(problem, proof) });
  else report.note(`The strategy cannot be played here, as ${id} was not given as the problem.`);
}
