// One run of a policy that lives in another program.
import { BadQuery, Foul, show } from "../../simulator/errors.js";
import type { Decide, Model, Problem } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";
import { fieldsOf } from "../../simulator/schema.js";
import type { Conversation } from "./conversation.js";
import { Showing } from "./values.js";

/** A list from this length on is not sent again while it stays the same. */
const LONG = 64;

/** For a run that is dropped before its end. */
const abandoned = new FinalizationRegistry<() => void>((end) => end());

function drawFrom(random: Random, kind: unknown, args: unknown[]): unknown {
  const [first, second] = args as number[];
  if (kind === "uniform") return random();
  if (kind === "chance" && typeof first === "number") return random.chance(first);
  if (kind === "int" && Number.isSafeInteger(first) && Number.isSafeInteger(second) && first <= second)
    return random.int(first, second);
  throw new BadQuery(`there is no draw ${show(kind)} with the arguments ${show(args)}`);
}

/** Other languages have one word for "none" where a decision has two. */
function withoutEmptyWake(decision: unknown): unknown {
  if ((decision as { wakeAt?: unknown } | null)?.wakeAt !== null) return decision;
  const { wakeAt: _, ...rest } = decision as { wakeAt: null };
  return rest;
}

const enderOf = (conversation: Conversation, run: number) => (): void => conversation.endRun(run);

export function startRun(
  conversation: Conversation,
  problem: Problem,
  { setup, params, random }: { setup: object; params: object; random: Random },
): Decide<Model> {
  const run = conversation.nextRun();
  const draw = (kind: unknown, args: unknown[]): unknown => drawFrom(random, kind, args);
  const end = enderOf(conversation, run);
  const lists = new Map<string, unknown>();

  function decide(view: unknown): unknown {
    const [shown, keep]: [Showing, string[]] = [new Showing(), []];
    const written = shown.write(view, 0, (name, value) => {
      if (!Array.isArray(value) || value.length < LONG || !Object.isFrozen(value)) return false;
      if (lists.get(name) === value) return true;
      lists.set(name, value);
      keep.push(name);
      return false;
    });
    const decisions = problem.decisions && shown.write(() => problem.decisions?.(view, setup));
    const reply = conversation.turn(
      { decide: run, view: written, decisions, ...(keep.length > 0 && { keep }) },
      shown,
      draw,
    );
    if (!("decision" in reply)) throw new Foul("policy", `its answer has no decision: ${show(reply)}`);
    return withoutEmptyWake(shown.read(reply.decision));
  }
  abandoned.register(decide, end, decide);

  const shown = new Showing();
  const start = {
    start: run,
    setup: shown.write(setup),
    params: shown.write(params),
    fields: [problem.setup, problem.request].flatMap((schema) => Object.keys(fieldsOf(schema))),
    ended: conversation.takeEnded(),
  };
  conversation.turn(start, shown, draw);
  return Object.assign(decide, { end: () => abandoned.unregister(decide) && end() });
}
