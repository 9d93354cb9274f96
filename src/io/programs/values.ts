// How views and decisions are written for another program. docs/reference/protocol.md describes it.
import { dequal } from "dequal";

type ProgramQuestion = (...args: unknown[]) => unknown;
type WrittenObject = Record<string, unknown>;

/** What lies deeper is sent when it is asked for, so a circle does no harm. */
const DEEPEST = 12;

const inherited = new WeakMap<object, { readonly name: string; readonly isGetter: boolean }[]>();

function partsOf(holder: object): { name: string; isGetter: boolean }[] {
  return Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([name]) => name !== "constructor")
    .map(([name, { get }]) => ({ name, isGetter: get !== undefined }));
}

/** The getters and methods that an object has from its class. */
function partsFrom(prototype: object | null): readonly { name: string; isGetter: boolean }[] {
  if (prototype === null || prototype === Object.prototype) return [];
  if (!inherited.has(prototype))
    inherited.set(prototype, [...partsFrom(Object.getPrototypeOf(prototype)), ...partsOf(prototype)]);
  return inherited.get(prototype) ?? [];
}

/** What a program is shown in one turn. Each function and getter gets a number, under which the program can ask. */
export class Showing {
  private readonly questions: ProgramQuestion[] = [];
  private readonly objects: { readonly original: object; readonly written: WrittenObject }[] = [];
  private byId: Map<unknown, Showing["objects"]> | undefined;

  /** The fields of the outermost object for which `isKnown` holds are left to the program's memory. */
  write(value: unknown, depth = 0, isKnown?: (name: string, value: unknown) => boolean): unknown {
    if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
    if (typeof value === "bigint") return Number(value);
    if (typeof value === "function") return { $function: this.questions.push(value as ProgramQuestion) - 1 };
    if (typeof value !== "object" || value === null) return value ?? null;
    if (depth > DEEPEST) return this.later(() => value);
    if (Symbol.iterator in value)
      return Array.from(value as Iterable<unknown>, (each) => this.write(each, depth + 1));

    const written: WrittenObject = {};
    const add = (name: string, isGetter: boolean): void => {
      const part = isGetter ? undefined : (value as WrittenObject)[name];
      if (isGetter) written[name] = this.later(() => (value as WrittenObject)[name]);
      else if (isKnown?.(name, part)) written[name] = { $same: true };
      else written[name] = this.write(typeof part === "function" ? part.bind(value) : part, depth + 1);
    };
    for (const name of Object.getOwnPropertyNames(value))
      add(name, Object.getOwnPropertyDescriptor(value, name)?.get !== undefined);
    for (const { name, isGetter } of partsFrom(Object.getPrototypeOf(value))) add(name, isGetter);
    this.objects.push({ original: value, written });
    this.byId = undefined;
    return written;
  }

  /** A program's value. An object that equals one that it was shown is that very object. */
  read(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((each) => this.read(each));
    if ("$number" in value) return Number(value.$number);
    const shown = this.withId((value as WrittenObject).id).find(({ written }) => dequal(written, value));
    return (
      shown?.original ??
      Object.fromEntries(Object.entries(value).map(([name, part]) => [name, this.read(part)]))
    );
  }

  answer(question: number, args: readonly unknown[]): unknown {
    return this.write(this.questions[question](...args.map((arg) => this.read(arg) ?? undefined)));
  }

  has(question: unknown): question is number {
    return typeof question === "number" && question in this.questions;
  }

  private later(get: ProgramQuestion): WrittenObject {
    return { $later: this.questions.push(get) - 1 };
  }

  private withId(id: unknown): Showing["objects"] {
    if (!this.byId) {
      this.byId = new Map();
      for (const each of this.objects) {
        const alike = this.byId.get(each.written.id);
        if (alike) alike.push(each);
        else this.byId.set(each.written.id, [each]);
      }
    }
    return this.byId.get(id) ?? [];
  }
}
