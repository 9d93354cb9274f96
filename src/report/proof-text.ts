// A proof in words and tables, for both the terminal and the report.
import { counted, figure } from "../base/text.js";
import { toJson } from "../io/serialize.js";
import type { ProofRecord, WorstInput } from "../tools/prove/proof.js";
import { type Column, span, spellParams } from "./format.js";
import { spellRequests } from "./solution-text.js";

/** The most requests that are spelt out in one list. */
const MOST_SHOWN = 60;

export const spellRatio = (ratio: string): string => (ratio === "inf" ? "∞" : ratio);

export const PROOF_COLUMNS: Column<ProofRecord>[] = [
  { head: "policy", cell: (row) => row.policy ?? "the best" },
  { head: "ratio", align: "right", cell: (row) => spellRatio(row.fraction) },
  {
    head: "value",
    align: "right",
    cell: (row) => (row.fraction.includes("/") ? figure(row.value) : undefined),
  },
  { head: "constant", align: "right", cell: (row) => (row.constant === "inf" ? undefined : row.constant) },
  {
    head: "strict",
    align: "right",
    cell: (row) => (row.strict === null ? undefined : spellRatio(row.strict)),
  },
  { head: "proved", cell: (row) => (row.proved ? "yes" : "no") },
  { head: "nodes", align: "right", cell: (row) => String(row.nodes) },
  { head: "edges", align: "right", cell: (row) => String(row.edges) },
];

export function spellSome(requests: readonly object[]): string {
  const more = requests.length - MOST_SHOWN;
  return spellRequests(requests.slice(0, MOST_SHOWN)) + (more > 0 ? ` and ${more} more` : "");
}

/** The inputs that a result is for. */
export function spellAlphabet({ setup, moves, perSlot }: ProofRecord["alphabet"]): string {
  const fields = Object.keys(moves[0]);
  const names = fields.length === 1 ? fields[0] : `(${fields.join(", ")})`;
  const requests =
    fields.length === 0 ? `the one request ${toJson(moves[0])}` : `${names} among ${spellSome(moves)}`;
  return [requests, perSlot && `at most ${perSlot} in a slot`, spellParams(setup)].filter(Boolean).join("; ");
}

function inequalityOf({ objective, randomized }: ProofRecord, ratio: string, constant = "0"): string {
  const own = randomized ? "E[ALG]" : "ALG";
  const [above, below] = objective === "min" ? [own, "OPT"] : ["OPT", own];
  const term =
    constant === "0" ? "" : constant.startsWith("-") ? ` − ${constant.slice(1)}` : ` + ${constant}`;
  return `${above} ≤ ${ratio}·${below}${term}`;
}

function findingOf(row: ProofRecord): string {
  const { policy, fraction, strict, constant, proved, randomized } = row;
  if (row.measured)
    return `Not proved: on the worst input that was found, the ratio of ${policy} seems to tend to ${spellRatio(fraction)}. Others may be worse.`;
  const lead = proved ? "Proved" : "Conjecture, not proved";
  const inputs = `every input over this alphabet${randomized ? " that is fixed in advance (an oblivious adversary)" : ""}`;
  if (fraction === "inf")
    return `${lead}: ${policy === null ? "no deterministic policy is" : `${policy} is not`} competitive on this alphabet.`;
  const inequality = inequalityOf(row, fraction, constant);
  const [holds, least] =
    policy === null
      ? [`some policy has ${inequality}`, "no deterministic policy has a smaller ratio"]
      : [`${policy} has ${inequality}`, "no smaller ratio holds with any constant"];
  const without =
    strict === "inf"
      ? " No ratio holds without a constant."
      : ` Without a constant, the ${policy === null ? "best " : ""}ratio is ${strict}.`;
  return `${lead}: ${holds} on ${inputs}${fraction === "0" ? "" : `, and ${least}`}.${strict === null || strict === fraction ? "" : without}`;
}

function spellCycle({ prefix, cycle, period, share, times }: WorstInput): string {
  if (cycle.length === 0) return spellSome(prefix);
  const often = times === undefined || share === 1 ? "again and again" : `${times === 1 ? "" : times}n times`;
  const later = period === undefined ? "" : `, each time ${counted(period, "slot")} later`;
  return `${prefix.length > 0 ? `${spellSome(prefix)}, then ` : ""}[${spellSome(cycle)}] ${often}${later}`;
}

export const spellWorst = (worst: WorstInput | readonly WorstInput[]): string =>
  [worst].flat().map(spellCycle).join("; then ");

/** What has been shown, and on which inputs: a line for each part. */
export function explanationOf(row: ProofRecord): string[] {
  const { policy, worst, strictWorst, replay, note, bound, holds, proved, randomized } = row;
  const whose = policy === null ? " for that policy" : "";
  const value =
    replay &&
    `${randomized ? "a mean of " : ""}${figure(replay.value)} against the optimum ${span(replay.optimum)}`;
  return [
    `Alphabet: ${spellAlphabet(row.alphabet)}.`,
    findingOf(row),
    note && `${note}.`,
    worst &&
      `Worst input${whose}${row.fraction === "0" ? ", which needs the constant" : ""}: ${spellWorst(worst)}.`,
    strictWorst && `Worst without a constant: ${spellSome(strictWorst)}.`,
    replay &&
      `On the real referee, the worst input at ${counted(replay.requests, "request")} gives ${value}: the ratio ${span(replay.ratio)}.`,
    bound !== undefined &&
      `The bound ${figure(bound)} is ${holds ? "proved" : proved ? "false" : "not proved"}.`,
  ].filter((line) => typeof line === "string");
}
