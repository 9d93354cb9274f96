// Where in a player's own file a move or a decision was made. A rule is found broken only after that code has returned,
// so no stack trace shows it. V8's debugger can, and reports from within the same thread.
import { type Debugger, type Runtime, Session } from "node:inspector";

const HANDLE = "hindsight.probed";

/** A stop is slow, so in a long loop the place is given up. */
const MAX_STOPS = 5000;

export class StackProbe {
  /** An error whose stack is the place of the latest stop. */
  found?: Error;
  private readonly session = new Session();
  private readonly armed = new WeakSet<object>();

  constructor() {
    let stops = 0;
    const onPause = (): void => {
      const error = new Error();
      Error.captureStackTrace(error, onPause);
      const frame = error.stack?.split("\n").find((line) => /^\s+at /.test(line) && !line.includes("node:"));
      error.stack = frame;
      this.found = ++stops < MAX_STOPS ? error : undefined;
      if (!this.found) this.ask("Debugger.setSkipAllPauses", { skip: true });
    };
    this.session.connect();
    this.session.on("Debugger.paused", onPause);
    this.ask("Debugger.enable");
  }

  /** Finds the `yield` at which a generator stands, by throwing there. That ends the generator. */
  atYield(play: Generator): void {
    let first: Error | undefined;
    this.session.once("Debugger.paused", () => {
      first = this.found;
    });
    this.ask("Debugger.setPauseOnExceptions", { state: "all" });
    try {
      play.throw(new Error("the run is over"));
    } catch {
      // It is the error from above, or one that the generator has made of it.
    }
    this.ask("Debugger.setPauseOnExceptions", { state: "none" });
    this.found = first;
  }

  /** From now on, finds the `return` by which a function or a generator is left. */
  atReturns(code: object): void {
    if (this.armed.has(code)) return;
    this.armed.add(code);
    Reflect.set(globalThis, Symbol.for(HANDLE), code);
    const expression = `globalThis[Symbol.for("${HANDLE}")]`;
    const object = this.ask<Runtime.EvaluateReturnType>("Runtime.evaluate", { expression })?.result;
    Reflect.deleteProperty(globalThis, Symbol.for(HANDLE));
    const maker = this.hidden(object, "[[GeneratorFunction]]");
    const start = this.hidden(maker ?? object, "[[FunctionLocation]]")?.value;
    const places = this.ask<Debugger.GetPossibleBreakpointsReturnType>("Debugger.getPossibleBreakpoints", {
      start,
      restrictToFunction: true,
    });
    const all = places?.locations ?? [];
    const statements = all.filter(({ type }) => type === undefined);
    // A return is reported at its end, which a source map may give to the next statement; so the stop is at its start.
    const returns = all.flatMap((place, at) =>
      place.type === "return" ? (all.slice(0, at).findLast(({ type }) => type === undefined) ?? place) : [],
    );
    // All returns of a generator leave by one door. There it is the last statement before that which tells.
    for (const location of maker ? statements : returns) this.ask("Debugger.setBreakpoint", { location });
  }

  close(): void {
    this.session.disconnect();
  }

  private hidden(object: Runtime.RemoteObject | undefined, name: string): Runtime.RemoteObject | undefined {
    const asked = { objectId: object?.objectId, ownProperties: true };
    return this.ask<Runtime.GetPropertiesReturnType>(
      "Runtime.getProperties",
      asked,
    )?.internalProperties?.find((property) => property.name === name)?.value;
  }

  /** Undefined if the debugger refuses, as for a function that has no source. */
  private ask<Answer>(method: string, params?: object): Answer | undefined {
    let answer: object | undefined;
    this.session.post(method, params, (error, result) => {
      answer = error ? undefined : result;
    });
    return answer as Answer | undefined;
  }
}
