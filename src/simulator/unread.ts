import type { Problem } from "./problem.js";

/** Tells which of a problem's `inputFields` a user has set, and whatever makes the requests has not read. */
export class UnreadFields {
  private readonly unread: Set<string>;

  constructor({ inputFields = [] }: Pick<Problem, "inputFields">, overrides: object = {}) {
    this.unread = new Set(inputFields.filter((field) => Reflect.get(overrides, field) !== undefined));
  }

  /** The same fields, with an eye on them. */
  watching<Fields extends object>(fields: Fields): Fields {
    if (this.unread.size === 0) return fields;
    return new Proxy(fields, {
      get: (target, field) => {
        this.unread.delete(field as string);
        return Reflect.get(target, field);
      },
    });
  }

  report(source: string, warn: (message: string) => void): void {
    for (const field of this.unread)
      warn(`${field} has no effect here, as ${source} gives its requests in full`);
  }
}
