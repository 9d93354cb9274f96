import { atMost } from "../../base/numbers/rounding.js";
import type { Turn } from "../../simulator/parts/game-rules.js";
import type { Model } from "../../simulator/problem.js";
import { misled } from "../engine/games/audit.js";
import { POLICY_FORMAT, type PolicyTable, type TableLine } from "../engine/stored/policy-table.js";
import { guaranteeOf } from "./guarantee.js";
import type { Searched } from "./searched.js";
import type { Solution } from "./solution.js";
import { DEFAULT_SECONDS } from "./watch.js";

/** A larger table could not be read again, as a text has at most 2^29 characters. */
const MAX_CHARACTERS = 400_000_000;

/** The policy that keeps a game to `threshold`, which the search has found to be possible. It has a line for every position that it can reach. */
export async function holdingPolicy<M extends Model>(
  { problem, game, rules, minimax, leaves }: Searched<M>,
  over: PolicyTable["over"],
  threshold: number,
): Promise<Pick<Solution<M>, "policy" | "noPolicy">> {
  const lines: TableLine[] = [{ key: rules.key(rules.start), replies: [] }];
  const numbers = new Map([[lines[0].key, 1]]);
  const open: [position: unknown, line: number][] = [[rules.start, 1]];
  let characters = 0;

  /** A reply that has its line already keeps the table small. */
  function replyTo(position: unknown, turn: Turn): [key: string, position: unknown] | undefined {
    const replies = rules.replies(position, turn);
    if (!replies) return undefined;
    const keys = replies.map((reply) => rules.key(reply));
    let index = keys.findIndex((key) => numbers.has(key));
    if (index < 0) index = replies.findIndex((reply) => minimax.beats(reply, threshold) === undefined);
    if (index < 0) throw misled(problem, rules.key(position), `no reply keeps the game to ${threshold}`);
    return [keys[index], replies[index]];
  }

  function fill(): void {
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const [position, line] = top;
      // Until all replies are known nothing is changed, as the search may have to wait for an optimum.
      const found = rules.turns(position).map((turn) => [turn, replyTo(position, turn)] as const);
      open.pop();
      const replies = found.flatMap(([turn, reply]) => {
        if (!reply) return [];
        const [key, next] = reply;
        if (!numbers.has(key)) {
          numbers.set(key, lines.push({ key, replies: [] }));
          open.push([next, lines.length]);
        }
        return [[turn, numbers.get(key) as number] as const];
      });
      lines[line - 1] = { key: lines[line - 1].key, replies };
      characters += 100 + lines[line - 1].key.length + 30 * replies.length;
      if (characters > MAX_CHARACTERS) return;
    }
  }

  await leaves.patiently(fill, () => DEFAULT_SECONDS);
  if (open.length > 0)
    return { noPolicy: `it has more than ${lines.length} positions, which is too many to save` };
  const table = {
    kind: "policy",
    format: POLICY_FORMAT,
    value: threshold,
    game,
    over,
    randomized: false,
    lines,
  } as const;
  const { value, where } = await leaves.patiently(guaranteeOf(problem, table, leaves), () => DEFAULT_SECONDS);
  if (!atMost(value, threshold))
    throw misled(problem, where, `stopping gives ${value}, which is above ${threshold}`);
  return { policy: { ...table, value } };
}
