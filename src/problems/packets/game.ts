import type { GameRules, GameSpec, Turn } from "../../simulator/parts/game-rules.js";
import type { Decide } from "../../simulator/problem.js";
import type { Packet, PacketRequest, Packets } from "./model.js";

interface Entry extends PacketRequest {
  readonly sent: number | null;
}

interface Position {
  /** The slot that is played next. */
  readonly slot: number;
  /** In order of release, as the referee numbers them. */
  readonly packets: readonly Entry[];
}

const PLAY_SLOT = "play slot";

const canonical = ({ packets }: Position): Entry[] =>
  packets.toSorted(
    (a, b) =>
      a.release - b.release ||
      a.deadline - b.deadline ||
      a.weight - b.weight ||
      (a.sent ?? -1) - (b.sent ?? -1),
  );

const isLive = ({ sent, deadline }: Entry, slot: number): boolean => sent === null && deadline >= slot;

/** Whether packets that are released together can all be sent. If not, the lightest of those in the way matters to neither side. */
const allFit = (together: readonly PacketRequest[]): boolean =>
  together
    .map(({ release, deadline }) => deadline - release)
    .sort((a, b) => a - b)
    .every((slack, before) => before <= slack);

const releasedIn = (slot: number, { release, deadline, weight }: PacketRequest): PacketRequest => ({
  release: slot,
  deadline: slot + deadline - release,
  weight,
});

const isLike = (one: PacketRequest, other: PacketRequest): boolean =>
  one.weight === other.weight && one.deadline - one.release === other.deadline - other.release;

/** The next packet of an input comes in the slot of the last, in the order of the moves; or later, while a window is still open. */
export function packetsOnward(
  { setup, moves }: GameSpec<Packets>,
  sent: readonly PacketRequest[],
): PacketRequest[] {
  const last = sent.at(-1);
  if (!last) return moves.map((move) => releasedIn(setup.lookahead, move));
  const together = sent.filter(({ release }) => release === last.release);
  const onward = moves
    .slice(moves.findIndex((move) => isLike(move, last)))
    .map((move) => releasedIn(last.release, move))
    .filter((packet) => allFit([...together, packet]));
  const end = Math.max(...sent.map(({ deadline }) => deadline)) + setup.lookahead;
  for (let slot = last.release + 1; slot <= end + 1; slot++)
    onward.push(...moves.map((move) => releasedIn(slot, move)));
  return onward;
}

/**
 * A move is a packet whose window counts from the furthest slot that the policy can see. A turn is the index of a
 * move, or playing the next slot. The adversary can stop once no packet is left to send.
 */
export function packetGame({ setup, moves, depth }: GameSpec<Packets>): GameRules<Packets, Position> {
  const packetAt = (slot: number, move: number): PacketRequest =>
    releasedIn(slot + setup.lookahead, moves[move]);
  const add = ({ slot, packets }: Position, move: number): Position => ({
    slot,
    packets: [...packets, { ...packetAt(slot, move), sent: null }],
  });
  const send = ({ slot, packets }: Position, id?: number): Position => ({
    slot: slot + 1,
    packets: id === undefined ? packets : packets.with(id, { ...packets[id], sent: slot }),
  });
  const isOver = ({ slot, packets }: Position): boolean => !packets.some((packet) => isLive(packet, slot));
  const isUseful = ({ slot, packets }: Position, move: number): boolean =>
    allFit([...packets.filter(({ release }) => release === slot + setup.lookahead), moves[move]]);
  /** Slots may also pass unused, for as long as the optimum could still use them. */
  const matters = ({ slot, packets }: Position): boolean => packets.some(({ deadline }) => deadline >= slot);
  const passing = (position: Position, canRelease: boolean): Turn[] =>
    !isOver(position) || (canRelease && matters(position)) ? [PLAY_SLOT] : [];
  const start: Position = { slot: 0, packets: [] };

  /** A real input may start late, pause, and hold packets that do not matter. The game goes on without those. */
  function respond(reply: (position: Position, turn: Turn) => Position): Decide<Packets> {
    const entered: Packet[] = [];
    /** The real slot is `ahead` of the game's. */
    let [position, ahead, seen] = [start, Number.NaN, 0];
    const goTo = (slot: number): void => {
      while (matters(position) && position.slot + ahead < slot) position = reply(position, PLAY_SLOT);
      if (!matters(position)) ahead = slot - position.slot;
    };
    return ({ slot, pending, upcoming }) => {
      const fresh = [...pending, ...upcoming].filter(({ id }) => id >= seen);
      seen += fresh.length;
      for (const packet of fresh.sort((a, b) => a.release - b.release || b.weight - a.weight)) {
        const move = moves.findIndex((each) => isLike(each, packet));
        goTo(packet.release - setup.lookahead);
        if (move >= 0 && !isUseful(position, move)) continue;
        position = reply(position, move);
        entered.push(packet);
      }
      if (isOver(position)) return null;
      goTo(slot);
      position = reply(position, PLAY_SLOT);
      return entered[position.packets.findIndex(({ sent }) => sent === slot - ahead)] ?? null;
    };
  }

  return {
    start,
    respond,
    suits: ({ lookahead }) => lookahead === setup.lookahead,
    key: (position) =>
      `slot ${position.slot}:${canonical(position)
        .map(
          ({ release, deadline, weight, sent }) =>
            ` ${release}-${deadline}w${weight}${sent === null ? "" : "!"}`,
        )
        .join("")}`,
    turns(position) {
      const canRelease = position.packets.length < depth;
      const useful = canRelease ? [...moves.keys()].filter((move) => isUseful(position, move)) : [];
      return [...useful, ...passing(position, canRelease)];
    },
    inOrder(position) {
      const next = position.packets.length;
      const wait = next < depth ? moves[next].release - moves[0].release - position.slot : -1;
      // To let the slot pass before its packets have come is to stop, which settles a poor reply at once.
      return [...passing(position, wait > 0), ...(wait === 0 && isUseful(position, next) ? [next] : [])];
    },
    replies(position, turn) {
      if (turn !== PLAY_SLOT) return [add(position, turn as number)];
      const { slot, packets } = position;
      const pending = [...packets.keys()].filter(
        (id) => packets[id].release <= slot && isLive(packets[id], slot),
      );
      return [...pending.sort((a, b) => packets[b].weight - packets[a].weight), undefined].map((id) =>
        send(position, id),
      );
    },
    ending(position) {
      if (!isOver(position)) return undefined;
      const packets = canonical(position);
      return {
        requests: packets.map(({ sent: _, ...request }) => request),
        solution: packets.map(({ sent }) => sent),
      };
    },
    *play(position, turn) {
      if (turn === PLAY_SLOT) return send(position, (yield { until: position.slot }).sent?.id);
      yield packetAt(position.slot, turn as number);
      return add(position, turn as number);
    },
  };
}
