export interface Verdict {
  readonly valid: boolean;
  /** The ratio that the certificate proves, as far as it could be read. */
  readonly value: number | null;
  /** The same as a fraction, where the check is exact. */
  readonly exact?: string;
  /** The ratio that it claims. */
  readonly claimed: number;
  readonly reason: string;
  /** Set where the proof rests on keys or on hand-written rules, and plays without those were too many to compare all. */
  readonly shortcuts?: "sampled";
}

/** Checks a kind of certificate that belongs to one model. A source is a path, or the name of a built-in one. */
export interface Verifier {
  accepts(source: string): boolean;
  verify(source: string): Verdict;
}
