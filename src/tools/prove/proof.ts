// What `prove` takes and returns.
import type { Alphabet } from "../../simulator/parts/automata.js";
import type { Interval, Model } from "../../simulator/problem.js";
import type { RunResult } from "../../simulator/result.js";
import type { PotentialCertificate, ProofCertificate } from "./certificate.js";
import type { ProofLimits } from "./pace.js";

export interface ProveSettings extends ProofLimits {
  /** A ratio to compare the result with. */
  readonly bound?: number;
  /** Whether `bound` and `bestPolicy` are about the strict ratio, rather than the asymptotic one. */
  readonly strict?: boolean;
}

/** An input that gets worse, or stays as bad, the more often its cycle is repeated. */
export interface WorstInput<M extends Model = Model> {
  readonly prefix: readonly M["request"][];
  readonly cycle: readonly M["request"][];
  /** Where requests have slots: by how many each repetition of the cycle is later than the one before. */
  readonly period?: number;
  /** In a mixture of cycles: this one's share of all repetitions, and the same as a whole number. */
  readonly share?: number;
  readonly times?: number;
}

/** A small graph of a proof, to be drawn. `top` and `bottom` are what an edge adds to the two parts of the ratio. */
export interface ProofDiagram {
  readonly nodes: readonly {
    readonly online: string;
    readonly offline: string;
    readonly potential?: string;
  }[];
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly requests: readonly object[];
    readonly top: string;
    readonly bottom: string;
    readonly isWorst: boolean;
  }[];
}

/** The ratio of a policy, or of the best policy, on all inputs over an alphabet. Ratios are written as "3", "13/8" or "inf". */
export interface RatioProof<M extends Model = Model> {
  readonly problem: string;
  /** Null for the best deterministic policy. */
  readonly policy: string | null;
  /** The least c with ALG ≤ c·OPT + b for some b, or for a profit with OPT ≤ c·ALG + b. */
  readonly fraction: string;
  /** The same as a number. */
  readonly value: number;
  /** The least c with b = 0. Null in bin packing, where weights do not give it. */
  readonly strict: string | null;
  /** The least b that goes with `fraction`. In bin packing it is one that does, but a smaller one may too. */
  readonly constant: string;
  /** True only if the certificate has been verified for the very policy that `run` plays. */
  readonly proved: boolean;
  /** Set for a closure that no table fits. The figures then say only how the ratio grows on one input. */
  readonly measured?: true;
  /** Why it is not proved, or what a proof rests on. */
  readonly note?: string;
  /** If so, ALG is an expected value, against an oblivious adversary. */
  readonly randomized: boolean;
  readonly objective: "min" | "max";
  readonly alphabet: Omit<Alphabet<M>, "problem">;
  /** For the best policy, that of the one found. Null if there is none, as every policy has an infinite ratio. */
  readonly worst: WorstInput<M> | readonly WorstInput<M>[] | null;
  /** An input that has the strict ratio, where that is the larger one. */
  readonly strictWorst?: readonly M["request"][];
  /** The worst input with its cycle repeated, on the real referee and against the problem's own optimum. */
  readonly replay?: {
    readonly requests: number;
    readonly value: number;
    readonly optimum: Interval;
    readonly ratio: Interval;
  };
  /** The size of the graph, or of the game. */
  readonly nodes: number;
  readonly edges: number;
  readonly bound?: number;
  /** Whether the ratio is proved to be at most `bound`. */
  readonly holds?: boolean;

  readonly certificate?: ProofCertificate<M>;
  /** Without a policy: the certificate of one that has the ratio, which `automatonPolicy` plays. */
  readonly bestPolicy?: PotentialCertificate<M>;
  /** For a report: a short run on the worst input, and the graph if it is small. */
  readonly run?: RunResult<M>;
  readonly diagram?: ProofDiagram;
}

/** All that is printed. */
export type ProofRecord = Omit<RatioProof, "certificate" | "bestPolicy" | "run" | "diagram">;

export const recordOfProof = ({
  certificate: _c,
  bestPolicy: _b,
  run: _r,
  diagram: _d,
  ...record
}: RatioProof): ProofRecord => record;
