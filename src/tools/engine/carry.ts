import { InputError, InternalError, RuleViolation } from "../../simulator/errors.js";

/** A result, or one of the project's errors, in a form that survives the trip between threads. */
export type Carried<T> =
  | { readonly value: T }
  | {
      readonly isInput: boolean;
      readonly message: string;
      readonly cause?: Error;
      readonly foul?: [RuleViolation["culprit"], string, number, string];
    };

export async function carry<T>(work: () => Promise<T>): Promise<Carried<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof InternalError || error instanceof RuleViolation))
      throw error;
    const [{ message }, cause] = [error, error.cause instanceof Error ? error.cause : undefined];
    if (!(error instanceof RuleViolation)) return { isInput: error instanceof InputError, message, cause };
    return { isInput: false, message, cause, foul: [error.culprit, error.player, error.step, error.rule] };
  }
}

export function unpack<T>(carried: Carried<T>): T {
  if ("value" in carried) return carried.value;
  const { isInput, message, cause, foul } = carried;
  if (foul) throw Object.assign(new RuleViolation(...foul, { cause }), { message });
  throw isInput ? new InputError(message) : new InternalError(message, { cause });
}
