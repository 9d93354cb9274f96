// The decisions that get a button. Each has been tried on the referee, and is in the model's own words.
import { sumOf } from "../../../base/numbers/rounding.js";
import type { Choice } from "../../../modelling/games/choices.js";
import { type AskedQuestion, exactly } from "./reader.js";
import { type GameRecord, lengthOf, withMove } from "./record.js";
import { type Replayed, replay } from "./replay.js";
import { isListed, type Seat } from "./seat.js";

export interface OfferedMove {
  readonly text: string;
  readonly choices: readonly Choice[];
  readonly asked: readonly AskedQuestion[];
}

export interface OfferedMoves {
  readonly offers: readonly OfferedMove[];
  /** Whether they are all that a policy can do. */
  readonly isAll: boolean;
}

/** The most buttons for a list of decisions, and for decisions that are put together from several answers. */
const [MAX_LISTED, MAX_COMPOSED] = [40, 8];

/** Composed decisions can be long. Once their buttons have so many characters, the form is the better way. */
const MAX_TEXT = 170;

/** The most steps of all the replays for one set of buttons. */
const MAX_WORK = 100_000;

/** The next decision as these answers make it. */
export const tried = (seat: Seat, record: GameRecord, choices: readonly Choice[]): Promise<Replayed> =>
  replay(seat, withMove(record, choices), lengthOf(record));

/** The suggested answers but for the default. */
function othersOf(asked: AskedQuestion): Choice[] {
  const { suggested } = asked;
  if ("options" in asked)
    return [...asked.options.keys()].filter(
      (at) => at > 0 && (suggested?.includes(asked.options[at]) ?? true),
    );
  const { near } = asked.range;
  return ((suggested as readonly number[] | undefined) ?? near)
    .filter((value) => value !== near[0])
    .map((value) => (near.includes(value) ? [near.indexOf(value), 0] : exactly(value)));
}

/** The default first, and then those that depart from it in the fewest answers. */
export async function offersAt(seat: Seat, record: GameRecord): Promise<OfferedMoves> {
  const most = isListed(seat.problem) ? MAX_LISTED : MAX_COMPOSED;
  const [offers, queue]: [OfferedMove[], (readonly Choice[])[]] = [[], [[]]];
  let [work, isAll] = [0, true];
  for (const [tries, choices] of queue.entries()) {
    const isWordy =
      !isListed(seat.problem) && offers.length > 1 && sumOf(offers, ({ text }) => text.length) > MAX_TEXT;
    if (isWordy || offers.length >= most || tries >= 5 * most || work > MAX_WORK)
      return { offers, isAll: false };
    const { open, log } = await tried(seat, record, choices);
    const { text, asked = [] } = open ?? {};
    work += log.length;
    const isNew = text !== undefined && !offers.some((offer) => offer.text === text);
    if (isNew) offers.push({ text, choices, asked });
    isAll &&= asked.every((each) => "options" in each && !each.suggested);
    for (const [at, question] of asked.entries()) {
      const before = asked.slice(0, at).map(({ choice }) => choice);
      if (at >= choices.length && queue.length < 5 * most + 1)
        queue.push(
          ...othersOf(question)
            .slice(0, 5 * most)
            .map((other) => [...before, other]),
        );
    }
  }
  return { offers, isAll };
}
