import type { GameRules, GameSpec } from "../../simulator/game-rules.js";
import type { PacketRequest, Packets } from "./model.js";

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

/**
 * A move is a packet whose window counts from the furthest slot that the policy can see. A turn is the index of a
 * move, or playing the next slot. The adversary can stop once no packet is left to send.
 */
export function packetGame({ setup, moves, depth }: GameSpec<Packets>): GameRules<Packets, Position> {
  const packetAt = (slot: number, move: number): PacketRequest => {
    const { release, deadline, weight } = moves[move];
    return { release: slot + setup.lookahead, deadline: slot + setup.lookahead + deadline - release, weight };
  };
  const add = ({ slot, packets }: Position, move: number): Position => ({
    slot,
    packets: [...packets, { ...packetAt(slot, move), sent: null }],
  });
  const send = ({ slot, packets }: Position, id?: number): Position => ({
    slot: slot + 1,
    packets: id === undefined ? packets : packets.with(id, { ...packets[id], sent: slot }),
  });
  const isOver = ({ slot, packets }: Position): boolean => !packets.some((packet) => isLive(packet, slot));
  /** Of packets that are released together and cannot all be sent, the lightest matters to neither side. */
  const isUseful = ({ slot, packets }: Position): boolean =>
    packets
      .filter(({ release }) => release === slot + setup.lookahead)
      .map(({ release, deadline }) => deadline - release)
      .sort((a, b) => a - b)
      .every((slack, before) => before <= slack);
  return {
    start: { slot: 0, packets: [] },
    key: (position) =>
      `slot ${position.slot}:${canonical(position)
        .map(
          ({ release, deadline, weight, sent }) =>
            ` ${release}-${deadline}w${weight}${sent === null ? "" : "!"}`,
        )
        .join("")}`,
    turns(position) {
      // Slots may also pass unused, for as long as the optimum could still use them.
      const matters = position.packets.some(({ deadline }) => deadline >= position.slot);
      const canRelease = position.packets.length < depth;
      return [
        ...(canRelease ? [...moves.keys()].filter((move) => isUseful(add(position, move))) : []),
        ...(!isOver(position) || (canRelease && matters) ? [PLAY_SLOT] : []),
      ];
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
