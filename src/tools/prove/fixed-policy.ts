// One policy's automaton against the offline side: by potentials, or in bin packing by weights.
import type { Policy } from "../../simulator/policy.js";
import type { WeightedAutomaton } from "../engine/weighted-automaton.js";
import { type Board, binsOf, sidesOf } from "./board.js";
import type { PolicyRatios, PotentialCertificate } from "./certificate.js";
import { diagramOf, mixedInputOf, replaysOf, type StateNames, worstInputOf } from "./exhibit.js";
import { merged } from "./merge.js";
import type { Pace } from "./pace.js";
import { type SolvedPolicy, solvePolicy } from "./policy-ratios.js";
import type { RatioProof } from "./proof.js";
import type { Tabulated } from "./tabulate.js";
import { solveByWeights, type WeightsProof } from "./weights.js";
import type { Word } from "./words.js";
import { lettersOf, mixtureOf, worstWord } from "./worst-input.js";

export type Findings = Pick<
  RatioProof,
  "fraction" | "strict" | "constant" | "worst" | "strictWorst" | "nodes" | "edges" | "diagram"
>;

/** All of a result that depends on the way to it. */
export type Established = Findings &
  Partial<
    Pick<RatioProof, "note" | "measured" | "randomized" | "replay" | "run" | "certificate" | "bestPolicy">
  >;

export const numbered = (state: number): string => `state ${state}`;

/** An automaton with its states merged, and the keys of those in each class. */
export interface Classified {
  readonly automaton: WeightedAutomaton;
  readonly classes: string[][];
}

export function classified(whole: Tabulated<unknown>, pace: Pace): Classified {
  const { automaton, classes: classOf } = merged(whole, pace);
  const classes = automaton.rows.map((): string[] => []);
  for (const [state, key] of whole.keys.entries()) classes[classOf[state]].push(key);
  return { automaton, classes };
}

export function findingsOf(
  board: Board,
  { ratios, product, cycle }: SolvedPolicy,
  names: StateNames,
): Findings {
  const { fraction, strict, constant, witnesses, potentials } = ratios;
  const prefix = witnesses.cycle.length > 0 ? witnesses.prefix : witnesses.constant;
  return {
    fraction,
    strict,
    constant,
    worst: worstInputOf(board, lettersOf(prefix), lettersOf(witnesses.cycle)),
    strictWorst: witnesses.strict && board.rules.requestsOf(lettersOf(witnesses.strict)),
    nodes: product.pairs.length,
    edges: product.edges,
    diagram: diagramOf(board, product, { potentials, cycle }, names),
  };
}

export interface PolicyAnalysis {
  readonly findings: Findings;
  /** The certificate, but for the policy and its table. */
  readonly body:
    | (PolicyRatios & Pick<PotentialCertificate, "kind" | "offline">)
    | (WeightsProof & { readonly kind: "weights" });
  /** The worst input, at about this length. */
  wordOf(length: number): Word;
  replays(policy: Policy): Promise<Pick<RatioProof, "replay" | "run">>;
}

export type Analyse = (online: WeightedAutomaton, nameOf: StateNames["online"]) => PolicyAnalysis;

/** What analyses any deterministic automaton of a policy. The offline side is made once, and first, as its faults are the problem's. */
export function analyser(board: Board, pace: Pace): Analyse {
  const bins = binsOf(board);
  if (bins)
    return (online, nameOf) => {
      const { proof, product } = solveByWeights(online, bins, pace);
      const { fraction, constant } = proof;
      const diagram = diagramOf(board, product, proof, { online: nameOf, offline: () => "" });
      const [nodes, edges, worst] = [product.pairs.length, product.edges, mixedInputOf(board, proof)];
      const wordOf = (length: number): Word => mixtureOf(proof, length);
      return {
        findings: { fraction, strict: null, constant, worst, nodes, edges, diagram },
        body: { kind: "weights", ...proof },
        wordOf,
        replays: (policy) => replaysOf(board, policy, wordOf, [30_000, 60]),
      };
    };

  const { automaton: offline, classes } = classified(board.offline(pace), pace);
  board.audit();
  return (online, nameOf) => {
    const solved = solvePolicy({ ...sidesOf(board, offline), online }, pace);
    const wordOf = (length: number): Word => worstWord(solved.ratios, length, 2);
    return {
      findings: findingsOf(board, solved, { online: nameOf, offline: (state) => classes[state][0] }),
      body: { kind: "potential", ...solved.ratios, offline: classes },
      wordOf,
      replays: (policy) => replaysOf(board, policy, wordOf),
    };
  };
}
