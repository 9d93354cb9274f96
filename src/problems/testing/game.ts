import type { GameRules, GameSpec } from "../../simulator/parts/game-rules.js";
import type { Action, Testing } from "./model.js";

interface Position {
  /** Ascending. */
  readonly limits: readonly number[];
  readonly sizes: readonly (number | undefined)[];
  readonly actions: readonly Action[];
  /** The job whose test awaits its size. */
  readonly tested?: number;
  readonly started: boolean;
}

type TestingTurn = { readonly announce: number } | { readonly size: number } | "start";

const jobOf = (action: Action): number => ("test" in action ? action.test : action.run);

/**
 * A move is a job. The adversary announces up to `depth` limits, lets the policy start, and answers each test with
 * the size of a move that has this limit. A job that is never tested has the least such size.
 */
export function testingGame({ moves, depth }: GameSpec<Testing>): GameRules<Testing, Position> {
  const allLimits = [...new Set(moves.map(({ limit }) => limit))].sort((a, b) => a - b);
  const sizesFor = (limit: number): number[] => [
    ...new Set(moves.filter((move) => move.limit === limit).map(({ size }) => size)),
  ];

  /** The position after the adversary's turn, before the policy goes on. */
  function take(position: Position, turn: TestingTurn): Position {
    if (turn === "start") return { ...position, started: true };
    if ("announce" in turn)
      return {
        ...position,
        limits: [...position.limits, turn.announce],
        sizes: [...position.sizes, undefined],
      };
    return {
      ...position,
      sizes: position.sizes.with(position.tested as number, turn.size),
      tested: undefined,
    };
  }

  /** Every way in which the policy can go on, up to its next test or its end. */
  function* continuations(position: Position): Generator<Position> {
    const { limits, sizes, actions } = position;
    const left = [...limits.keys()].filter(
      (job) => !actions.some((action) => "run" in action && action.run === job),
    );
    if (left.length === 0) yield position;
    for (const job of left) {
      if (sizes[job] === undefined) yield { ...position, actions: [...actions, { test: job }], tested: job };
      yield* continuations({ ...position, actions: [...actions, { run: job }] });
    }
  }

  /** Jobs are renamed in the order in which the policy first touches them. */
  const orderOf = ({ limits, actions }: Position): number[] => [
    ...new Set([...actions.map(jobOf), ...limits.keys()]),
  ];
  const renamed = (position: Position): Action[] =>
    position.actions.map((action) => {
      const job = orderOf(position).indexOf(jobOf(action));
      return "test" in action ? { test: job } : { run: job };
    });

  return {
    start: { limits: [], sizes: [], actions: [], started: false },
    key(position) {
      const jobs = orderOf(position).map((job) => `${position.limits[job]}/${position.sizes[job] ?? "?"}`);
      return `${jobs}${position.started ? ":" : ""}${renamed(position)
        .map((action) => ` ${"test" in action ? "t" : "r"}${jobOf(action)}`)
        .join("")}`;
    },
    turns({ limits, tested, started }): TestingTurn[] {
      if (started) return tested === undefined ? [] : sizesFor(limits[tested]).map((size) => ({ size }));
      const further = limits.length < depth ? allLimits.filter((limit) => limit >= (limits.at(-1) ?? 0)) : [];
      return [...(limits.length > 0 ? ["start" as const] : []), ...further.map((announce) => ({ announce }))];
    },
    replies(position, turn: TestingTurn) {
      const next = take(position, turn);
      return next.started ? [...continuations(next)] : [next];
    },
    ending(position) {
      const { limits, sizes, tested, started } = position;
      if (tested !== undefined || (!started && limits.length > 0)) return undefined;
      const requests = orderOf(position).map((job) => ({
        limit: limits[job],
        size: sizes[job] ?? Math.min(...sizesFor(limits[job])),
      }));
      return { requests, solution: renamed(position) };
    },
    *play(position, turn: TestingTurn) {
      const next = take(position, turn);
      if (turn !== "start") yield "announce" in turn ? { limit: turn.announce } : { reveal: turn };
      if (!next.started) return next;
      const { tested, actions } = yield { until: "test" };
      return tested
        ? { ...next, actions: [...actions, { test: tested.id }], tested: tested.id }
        : { ...next, actions };
    },
  };
}
