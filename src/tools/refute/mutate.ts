// Small changes to a response's choices.
import { type Choice, type ChoiceMade, type ChoiceSource, numberAt } from "../../modelling/games/choices.js";
import type { Range } from "../../simulator/parts/chooser.js";
import type { Random } from "../../simulator/random.js";
import { choicesOf, type Trails } from "./players.js";

/** A decision's choices. Where those of a wild one end, or do not fit, chance takes over in place of the defaults. */
interface DecisionDraft {
  choices: Choice[];
  isWild?: boolean;
}

/** A change of any size from the range's scale down, the larger ones more often. `fineness` is the most decades down. */
function nudge({ scale, whole }: Range, random: Random, fineness: number): number {
  const size = scale * random.between(-1, 1) * 10 ** (-fineness * random() ** 2);
  return whole ? Math.sign(size) * Math.ceil(Math.abs(size)) : size;
}

/** Any choice. Early options, which are the model's likelier ones, come more often. */
function wildChoice(asked: number | Range, random: Random): Choice {
  if (typeof asked === "number") return random.chance(0.5) ? 0 : Math.floor(asked * random() ** 1.5);
  return [random.int(0, asked.near.length - 1), random.chance(0.3) ? 0 : nudge(asked, random, 1)];
}

function changed(draw: ChoiceMade, random: Random, fineness: number): Choice {
  if ("count" in draw) {
    const { choice, count } = draw;
    const way = random();
    if (way < 0.25 && choice > 0) return 0;
    return (choice + (way < 0.6 ? random.pick([1, count - 1]) : random.int(1, count - 1))) % count;
  }
  const { range, choice } = draw;
  const value = numberAt(range, choice);
  const way = random();
  const mark = way < 0.25 ? random.int(way < 0.12 ? 0 : -1, range.near.length - 1) : choice[0];
  if (way < 0.12) return [mark, 0];
  // Counted from another mark, the number is the same, but it follows that mark when earlier choices change.
  return [
    mark,
    value - (mark < 0 ? 0 : range.near[mark % range.near.length]) + nudge(range, random, fineness),
  ];
}

const isFree = (draw: ChoiceMade): boolean => !("count" in draw) || draw.count > 1;

function change(
  drafts: DecisionDraft[],
  trail: Trails[number],
  step: number,
  random: Random,
  fineness: number,
): void {
  const free = [...trail[step].keys()].filter((index) => isFree(trail[step][index]));
  const numbers = free.filter((index) => "range" in trail[step][index]);
  const index = random.pick(numbers.length > 0 && random.chance(0.6) ? numbers : free);
  const draw = trail[step][index];
  const draft = drafts[step];
  draft.choices[index] = changed(draw, random, fineness);
  if ("range" in draw) return;
  if (random.chance(0.4)) draft.choices.length = index + 1;
  draft.isWild = random.chance(0.5);
}

function rearrange(drafts: DecisionDraft[], step: number, random: Random): void {
  const way = random.int(0, 7);
  const other = random.int(0, drafts.length - 1);
  const end = step + Math.ceil((drafts.length - step) * random() ** 2);
  if (way <= 1) drafts.splice(step, 0, { choices: [], isWild: true });
  else if (way === 2) drafts.splice(step, 1);
  else if (way === 3) drafts.length = step + 1;
  else if (way === 4) [drafts[step], drafts[other]] = [drafts[other], drafts[step]];
  else if (way === 5) drafts.splice(other, 0, ...drafts.splice(step, 1));
  else drafts.fill(way === 6 ? drafts[step] : { choices: [] }, step, end);
}

function sourceOf(drafts: readonly DecisionDraft[], random: Random): ChoiceSource {
  return (step, draw, _, asked) => {
    const draft = drafts[step];
    const choice = draft?.choices[draw];
    const fits = typeof choice === (typeof asked === "number" ? "number" : "object");
    // What chance has chosen is kept, as the question may come again.
    if (!fits && draft?.isWild && draw < 12) draft.choices[draw] = wildChoice(asked, random);
    return draft?.choices[draw];
  };
}

/** The sources of a response whose first decisions are left to chance. */
export function wildResponse(decisions: number, random: Random): () => ChoiceSource {
  return () =>
    sourceOf(
      Array.from({ length: decisions }, () => ({ choices: [], isWild: true })),
      random,
    );
}

/** The sources of a response near the one that left these trails. */
export function mutated(trails: Trails, random: Random, fineness: number): (at: number) => ChoiceSource {
  const drafts: DecisionDraft[][] = choicesOf(trails).map((choices) =>
    choices.map((each) => ({ choices: [...(each ?? [])] })),
  );
  const free: [at: number, step: number][] = [];
  for (const [at, trail] of trails.entries())
    for (const [step, draws] of trail.entries()) if (draws.some(isFree)) free.push([at, step]);
  if (free.length > 0) {
    const way = random();
    const [at, step] = random.pick(free);
    if (way > 0.1) change(drafts[at], trails[at], step, random, fineness);
    while (random.chance(0.35)) {
      const [otherCase, otherStep] = random.pick(free);
      change(drafts[otherCase], trails[otherCase], otherStep, random, fineness);
    }
    if (way < 0.2) rearrange(drafts[at], step, random);
  }
  return (at) => sourceOf(drafts[at] ?? [], random);
}
