export interface Candidate {
  /** From 0 to 1. */
  readonly time: number;
  readonly value: number;
  /** How long it stays, if that is less than the setup's duration. */
  readonly duration?: number;
}

/**
 * The temp secretary problem. An accepted item stays for a duration, and at most `capacity` may overlap.
 * The profit is the value accepted. The theorems are about times that are drawn at random.
 */
export interface TempSecretary {
  setup: { duration: number; capacity: number };
  request: Candidate;
  written: Candidate;
  view: Required<Candidate> & { readonly hasRoom: boolean };
  /** Whether to accept. */
  decision: boolean;
  feedback: { readonly accepted: boolean };
  until: never;
  secret: never;
  solution: readonly boolean[];
}
