/** Bad usage or bad input. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** A player does not apply to the setup. */
export class UnsupportedError extends InputError {}

/** An adversary's stream has not ended at once, where the work cannot wait for it. */
export class NotSynchronous extends InputError {
  constructor(adversary: string) {
    super(
      `adversary "${adversary}" is not synchronous: its stream is still open when it has sent all that it can send at once. ` +
        "Only a run can wait for it. If it is waiting for more feedback, end it with take or takeWhile",
    );
  }
}

/** A fault in one part of an instance, as `prepare` throws it. Whoever knows where the instance came from adds the place. */
export class InstanceError extends InputError {
  constructor(
    /** Where in the instance, such as `["requests", 3, "size"]`. */
    readonly path: readonly PropertyKey[],
    readonly reason: string,
  ) {
    super(path.length === 0 ? reason : `${formatPath(path)}: ${reason}`);
  }
}

export type Culprit = "policy" | "adversary";

/** Thrown by a referee when a player breaks a rule. The run turns it into a `RuleViolation`. */
export class Foul extends Error {
  constructor(
    readonly culprit: Culprit,
    rule: string,
    options?: ErrorOptions,
  ) {
    super(rule, options);
  }
}

/** Thrown by a view that is asked a question without meaning. It is the foul of whoever asked. */
export class BadQuery extends Error {}

/** Thrown by a checker for a solution that is not feasible. */
export class Infeasible extends Error {
  override readonly name = "Infeasible";
}

/** A run ended because a player broke a rule of the model, or threw. */
export class RuleViolation extends Error {
  override readonly name = "RuleViolation";
  /** The request that the referee was dealing with, if any. No event may have told of it yet. */
  declare request?: object;

  constructor(
    readonly culprit: Culprit | "predictor",
    /** The culprit's name. */
    readonly player: string,
    /** Which of the policy's decisions or the adversary's moves, counting from 1. */
    readonly step: number,
    readonly rule: string,
    options?: ErrorOptions,
  ) {
    super(`${culprit} "${player}", step ${step}: ${rule}`, options);
  }
}

/** Two parts of a model contradict each other, so no number from this run can be trusted. */
export class InternalError extends Error {
  override readonly name = "InternalError";
}

/** Work was told to stop, and had no result yet. */
export class Interrupted extends Error {
  override readonly name = "Interrupted";
}

export function expectCount(name: string, count: number): void {
  if (!(Number.isInteger(count) && count > 0))
    throw new InputError(`${name} must be a positive whole number, got ${count}`);
}

export function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((key, depth) => (typeof key === "number" ? `[${key}]` : `${depth > 0 ? "." : ""}${String(key)}`))
    .join("");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Any value, briefly, for an error message. */
export function show(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" && typeof value !== "string") return String(value);
  try {
    const text = JSON.stringify(value, (_, part) =>
      typeof part === "number" && !Number.isFinite(part) ? String(part) : part,
    );
    return text.length > 60 ? `${text.slice(0, 59)}…` : text;
  } catch {
    return "an object";
  }
}

/** An error from a player's own code, as that player's foul. */
export function blame(culprit: Culprit, error: unknown): unknown {
  if (error instanceof Foul || error instanceof InputError) return error;
  if (error instanceof BadQuery) return new Foul(culprit, error.message, { cause: error });
  return new Foul(culprit, `it threw: ${messageOf(error)}`, { cause: error });
}

/** The lines of the traceback, if this was thrown in another program. */
export const tracebackOf = (thrown: unknown): string[] =>
  thrown instanceof Error && thrown.stack?.startsWith("Traceback ") ? thrown.stack.split("\n") : [];
