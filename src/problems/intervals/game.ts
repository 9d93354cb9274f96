import type { GameRules, GameSpec } from "../../simulator/parts/game-rules.js";
import { windowsOf } from "../shared/scheduling/windows.js";
import type { Intervals } from "./model.js";
import { compareInPlay } from "./order.js";

/** Failed, rejected or accepted. */
type Fate = "f" | "r" | "a";

interface Position {
  /** Indexes of moves, ascending. As the moves are in the order of play, so are these. */
  readonly announced: readonly number[];
  readonly fates: readonly Fate[];
}

/** An input that is fixed in advance says with each window whether it fails. */
export function intervalsOnward(
  { moves }: GameSpec<Intervals>,
  sent: readonly Intervals["request"][],
): Intervals["request"][] {
  const last = sent.at(-1);
  return moves
    .filter((move) => !last || compareInPlay(last, move) <= 0)
    .flatMap((move) => [false, true].map((fails) => ({ ...move, fails })));
}

/**
 * A move is a window. The adversary first announces up to `depth` of them, a turn each, and then plays them in order
 * with the turns "fails" and "survives". Free machines are all alike, so a decision is just to accept or not.
 */
export function intervalGame({ setup, moves, depth }: GameSpec<Intervals>): GameRules<Intervals, Position> {
  const windows = windowsOf(moves);

  /** The machine of each accepted interval, the lowest free one; then that of the next interval, if it were accepted. */
  function machinesOf({ announced, fates }: Position): (number | null)[] {
    const busyUntil: number[] = [];
    return announced.slice(0, fates.length + 1).map((move, index) => {
      if ((fates[index] ?? "a") !== "a") return null;
      const machine = [...busyUntil, 0].findIndex((end) => end <= windows[move].release);
      busyUntil[machine] = windows[move].end;
      return machine;
    });
  }

  const after = (position: Position, fate: Fate): Position => ({
    ...position,
    fates: [...position.fates, fate],
  });
  const announce = ({ announced }: Position, move: number): Position => ({
    announced: [...announced, move],
    fates: [],
  });
  return {
    start: { announced: [], fates: [] },
    key: ({ announced, fates }) => `${announced}:${fates.join("")}`,
    turns({ announced, fates }) {
      const canAnnounce = fates.length === 0 && announced.length < depth;
      const further = canAnnounce ? [...moves.keys()].slice(announced.at(-1) ?? 0) : [];
      const canFail = fates.filter((fate) => fate === "f").length < setup.failures;
      return fates.length < announced.length
        ? ["survives", ...(canFail ? ["fails"] : []), ...further]
        : further;
    },
    replies(position, turn) {
      if (typeof turn === "number") return [announce(position, turn)];
      if (turn === "fails") return [after(position, "f")];
      const hasRoom = (machinesOf(position).at(-1) as number) < setup.machines;
      return [...(hasRoom ? [after(position, "a")] : []), after(position, "r")];
    },
    ending(position) {
      const { announced, fates } = position;
      if (fates.length < announced.length) return undefined;
      return {
        requests: announced.map((move, index) => ({ ...moves[move], fails: fates[index] === "f" })),
        solution: machinesOf(position),
      };
    },
    *play(position, turn) {
      if (typeof turn === "number") {
        yield { ...moves[turn], fails: false };
        return announce(position, turn);
      }
      const { accepted } = yield { reveal: { fails: turn === "fails" } };
      return after(position, turn === "fails" ? "f" : accepted ? "a" : "r");
    },
  };
}
