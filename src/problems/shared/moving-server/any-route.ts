import { earlier } from "../../../base/numbers/rounding.js";
import { wakeUp } from "../../../modelling/choosing.js";
import type { Chooser } from "../../../simulator/parts/chooser.js";
import type { RoutePlan, Travel } from "./line-server.js";

/** What there is to do, as it stands after the steps that are planned so far. */
export interface Duties<Action> {
  /** The places where something is to be done, the most obvious first. */
  goals(): readonly number[];
  /** What can be done at this place in no time: what is of obvious use, and the rest. */
  actions?(position: number): readonly [useful: Action[], others: Action[]];
  act?(action: Action, position: number): void;
  spell?(action: Action): string;
}

/** Anything slower is much like waiting and then going, and would take a search to times at which doubles are coarse. */
const SLOWEST = 1e-3;

const KINDS = ["go", "wait", "crawl"] as const;
type Kind = (typeof KINDS)[number] | "end";

const WORDS: Record<Kind, string> = {
  go: "goes",
  wait: "waits",
  crawl: "goes slowly",
  end: "has no more to do",
};

function kindOf(step: unknown): Kind | undefined {
  if (step === undefined) return "end";
  if (typeof step === "number") return "go";
  const { to, speed, until } = step as Record<string, unknown>;
  if (to !== undefined) return speed === undefined ? "go" : "crawl";
  return until === undefined ? undefined : "wait";
}

/** Any plan of a server: it may go anywhere, slow down, turn, wait or idle. By default it goes to the first goal, and thinks again. */
export function anyRoute<Action extends object = never>(
  choose: Chooser,
  start: { readonly time: number; readonly position: number },
  duties: Duties<Action>,
  like: RoutePlan<Travel | Action> | undefined,
): RoutePlan<Travel | Action> {
  let { time, position } = start;
  const scale = duties.goals().reduce((most, goal) => Math.max(most, Math.abs(goal)), time) || 1;
  const route: (Travel | Action)[] = [];
  for (;;) {
    const model = like?.route[route.length];
    const [goals, [useful, others] = [[], []]] = [duties.goals(), duties.actions?.(position)];
    // A route in which no time passes would leave the policy unasked until the next arrival.
    const hasTravelled = earlier(start.time, time);
    const mayEnd = hasTravelled || useful.length + goals.length === 0;
    const step = choose.one<Kind | Action>(
      mayEnd ? ["end", ...KINDS, ...useful, ...others] : [...useful, ...KINDS, "end", ...others],
      (option) =>
        typeof option === "string"
          ? option === kindOf(model)
          : JSON.stringify(option) === JSON.stringify(model),
      () => ({
        text: route.length === 0 ? "The server" : "Then it",
        answer: (option) => (typeof option === "string" ? WORDS[option] : (duties.spell?.(option) ?? "acts")),
        suggested: hasTravelled ? [] : ["go", "wait", ...useful, ...others],
      }),
    );
    if (step === "end") return { route, wakeAt: wakeUp(choose, { time: start.time, scale }, like) };
    const { to = model, speed, until } = Object(model);
    if (typeof step !== "string") {
      duties.act?.(step, position);
      route.push(step);
    } else if (step === "wait") {
      const end = choose.number({ near: [time + scale / 4, time], scale }, until, () => ({
        text: "Until time",
        suggested: [],
      }));
      route.push({ until: end });
      time = Math.max(time, end);
    } else {
      const place = choose.number(
        { near: [...(goals.length > 0 ? goals : [scale]), 0, position], scale },
        to,
        () => ({
          text: "To position",
          axis: "position",
          suggested: [...(goals.length > 0 ? goals : [-scale]), 0].filter((goal) => goal !== position),
        }),
      );
      const pace =
        step === "go"
          ? 1
          : choose.number({ near: [1 / 2, 1], scale: 1, min: SLOWEST, max: 1 }, speed, () => ({
              text: "At speed",
              suggested: [],
            }));
      route.push(step === "go" ? place : { to: place, speed: pace });
      [time, position] = [time + Math.abs(place - position) / pace, place];
    }
  }
}
