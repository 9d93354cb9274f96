import { type Culprit, InputError, InternalError, RuleViolation } from "../../simulator/errors.js";

/** A result, or one of the project's errors, in a form that survives the trip between threads. */
export type Carried<T> =
  | { readonly value: T }
  | { readonly error: "input" | "internal"; readonly message: string; readonly cause?: unknown }
  | {
      readonly error: "rule";
      readonly message: string;
      readonly details: [Culprit, string, number, string];
      readonly cause: unknown;
    };

const sendable = (cause: unknown): unknown => (cause instanceof Error ? cause : undefined);

export async function carry<T>(work: () => Promise<T>): Promise<Carried<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { error: "input", message: error.message };
    if (error instanceof InternalError)
      return { error: "internal", message: error.message, cause: sendable(error.cause) };
    if (!(error instanceof RuleViolation)) throw error;
    const { message, culprit, player, step, rule, cause } = error;
    return {
      error: "rule",
      message,
      details: [culprit, player, step, rule],
      cause: sendable(cause),
    };
  }
}

export function unpack<T>(carried: Carried<T>): T {
  if ("value" in carried) return carried.value;
  const { message } = carried;
  if (carried.error === "rule")
    throw Object.assign(new RuleViolation(...carried.details, { cause: carried.cause }), { message });
  throw carried.error === "input"
    ? new InputError(message)
    : new InternalError(message, { cause: carried.cause });
}
