// What the reader has done in a game, and the same as a part of the page's address.
import type { Choice } from "../../../modelling/games/choices.js";
import { tallied } from "../../../modelling/words.js";

/** The answers to the model's questions; or a numbered stack that was clicked, which its list of decisions may leave out. */
export type ReaderMove = readonly Choice[] | number;

export interface GameRecord {
  /** The index of the seed. */
  readonly draw: number;
  /** The policy that makes the first `guided` decisions. */
  readonly guide: string;
  readonly guided: number;
  /** The reader's own decisions after those. */
  readonly moves: readonly ReaderMove[];
}

export const UNPLAYED: GameRecord = { draw: 0, guide: "", guided: 0, moves: [] };

export const lengthOf = ({ guided, moves }: GameRecord): number => guided + moves.length;

export const withMove = (record: GameRecord, move: ReaderMove): GameRecord => ({
  ...record,
  moves: [...record.moves, move],
});

export const takenBack = (record: GameRecord): GameRecord =>
  record.moves.length > 0
    ? { ...record, moves: record.moves.slice(0, -1) }
    : { ...record, guided: Math.max(0, record.guided - 1) };

/** A play has no more decisions than this. */
export const MAX_DECISIONS = 20_000;

// An address leaves only letters, digits and "*-._" as they are. "1x0m0.5*3" is three times option 1, and mark 0 plus 0.5.

const spellMove = (move: ReaderMove): string =>
  typeof move === "number" ? `s${move}` : move.map((choice) => [choice].flat().join("m")).join("x") || "d";

function parseMove(text: string): ReaderMove {
  if (text === "d") return [];
  if (text.startsWith("s")) return Number(text.slice(1));
  return text.split("x").map((choice): Choice => {
    const [index, offset] = choice.split("m").map(Number);
    return offset === undefined ? index : [index, offset];
  });
}

export function spellRecord({ draw, guide, guided, moves }: GameRecord): string {
  if (draw + guided + moves.length === 0) return "";
  const own = tallied(moves.map(spellMove)).map(({ text }) => text.replace(/^(\d+) × (.*)/, "$2*$1"));
  return `${draw}.${guided}.${own.join("_")}${guided > 0 && guide ? `g${guide}` : ""}`;
}

const CHOICE = String.raw`(\d+|-?\d+m-?\d+(\.\d+)?(e[-+]\d+)?)`;
const MOVE = new RegExp(String.raw`^(d|s\d+|${CHOICE}(x${CHOICE})*)(\*\d+)?$`);

/** Of an address that has been cut off or damaged, as much as can be read. */
export function parseRecord(text: string | null): GameRecord {
  const [, draw, guided, own, guide = ""] = /^(\d+)\.(\d+)\.([^g]*)(?:g(.*))?$/s.exec(text ?? "") ?? [];
  if (draw === undefined) return UNPLAYED;
  const moves: ReaderMove[] = [];
  for (const part of own.split("_")) {
    if (!MOVE.test(part)) break;
    const [move, count = 1] = part.split("*");
    for (let copy = 0; copy < Number(count) && moves.length < MAX_DECISIONS; copy++)
      moves.push(parseMove(move));
  }
  return { draw: Number(draw), guide, guided: Math.min(Number(guided), MAX_DECISIONS), moves };
}
