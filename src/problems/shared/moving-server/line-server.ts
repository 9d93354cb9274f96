import { earlier, instant, noLater, sameInstant } from "../../../base/numbers/rounding.js";
import { withLazy } from "../../../base/structures/lazy-field.js";
import { type Clock, type Condition, wakeUpTime } from "../../../simulator/clock.js";
import { Foul, show } from "../../../simulator/errors.js";
import { MAX_MAGNITUDE } from "../../../simulator/limits.js";
import { ORIGIN, positionBetween, type Waypoint } from "./line-path.js";

/** A position to go to at full speed, one to go to more slowly, or a time to stand still until. */
export type Travel = number | { readonly to: number; readonly speed: number } | { readonly until: number };

/** What a server is to do, unless something arrives first. The policy is consulted again when it ends. */
export interface RoutePlan<Step> {
  readonly route: readonly Step[];
  /** A time at which to be consulted, even in mid-route. */
  readonly wakeAt?: number;
}

/** A position, or a point that is at `at + speed · t` at each time t. */
export type Destination = number | { readonly at: number; readonly speed: number };

/** What the clock can wait for; or the server's next meeting with a target, or with the first of several, at the latest `by`. */
export type ServerCondition<State> =
  Condition<State> | { readonly position: Destination | readonly Destination[]; readonly by?: number };

const isPlace = (value: unknown): value is number =>
  typeof value === "number" && Math.abs(value) <= 1000 * MAX_MAGNITUDE;

function parseTargets(position: unknown): Destination[] {
  const isTarget = (target: unknown): boolean =>
    isPlace(target) || (isPlace(Object(target).at) && isPlace(Object(target).speed));
  const targets = [position].flat();
  if (targets.length > 0 && targets.every(isTarget)) return targets as Destination[];
  const kinds = "a number, a moving point { at, speed }, or a list of those";
  throw new Foul("adversary", `a position to wait for must be ${kinds}, got ${show(position)}`);
}

/** A private copy of a step, or undefined if it is no `Travel`. */
function parseTravel(step: unknown): Travel | undefined {
  if (isPlace(step)) return step;
  const { to, speed, until } = (step ?? {}) as Record<string, unknown>;
  if (isPlace(until) && to === undefined) return Object.freeze({ until });
  if (!isPlace(to) || until !== undefined) return undefined;
  if (speed === undefined) return to;
  if (typeof speed === "number" && speed > 0 && speed <= 1) return Object.freeze({ to, speed });
  throw new Foul("policy", `the server's speed must be above 0 and at most 1, got ${show(speed)}`);
}

/**
 * A server on the line that follows a plan. Positions are always computed from the two ends of the current leg,
 * so looking at the server never changes where it will be.
 *
 * A step that is no `Travel` is an `Action`: it takes no time, and `act` carries it out.
 */
export class LineServer<Action extends object = never> {
  /** The corners passed so far, without the start. */
  readonly path: Waypoint[] = [];
  private from = ORIGIN;
  /** The end of the current leg. Undefined while the server has none. */
  private to: Waypoint | undefined;
  private steps: readonly (Travel | Action)[] = [];
  private current = 0;
  private lastRemainder: RoutePlan<Travel | Action> | undefined;
  private wakeAt = Infinity;
  private end: { corners: number; last: Waypoint } | undefined = { corners: 0, last: ORIGIN };

  constructor(
    private readonly actions?: {
      parse(step: unknown): Action | undefined;
      act(action: Action, at: Waypoint): void;
    },
  ) {}

  /** The steps that are not yet completed. */
  get route(): (Travel | Action)[] {
    return this.steps.slice(this.current);
  }

  /** The same as a plan, which lists its steps only if somebody reads them. Undefined if there are none. */
  remainder(): RoutePlan<Travel | Action> | undefined {
    const { steps, current } = this;
    this.lastRemainder =
      current < steps.length ? withLazy({}, "route", () => steps.slice(current)) : undefined;
    return this.lastRemainder;
  }

  /** Where the current leg ends. */
  get heading(): number {
    return (this.to ?? this.from).position;
  }

  positionAt(time: number): number {
    return this.to ? positionBetween(this.from, this.to, time) : this.from.position;
  }

  /** When, from `time` on, the current leg is at `position`. Infinity if it is not. */
  timeAt(position: number, time: number): number {
    const { from, to } = this;
    const here = this.positionAt(time);
    if (sameInstant(here, position, time)) return time;
    if (!to || from.position === to.position) return Infinity;
    if (sameInstant(to.position, position, to.time)) return to.time;
    if (position < here === position < to.position) return Infinity;
    return Math.max(
      time,
      from.time + (to.time - from.time) * ((position - from.position) / (to.position - from.position)),
    );
  }

  /** The same for a target, which may move. A server without a leg stands still for ever. */
  private meets(target: Destination, time: number): number {
    if (typeof target === "number") return this.timeAt(target, time);
    const { at, speed } = target;
    // The clock may step an instant past the meeting, in which both move on.
    const gapAt = (moment: number): number => {
      const gap = this.positionAt(moment) - (at + speed * moment);
      return Math.abs(gap) <= (1 + Math.abs(speed)) * instant(moment) ? 0 : gap;
    };
    const gap = gapAt(time);
    if (gap === 0) return time;
    if (!this.to) return gap * speed > 0 ? time + gap / speed : Infinity;
    const last = gapAt(this.to.time);
    return Math.sign(gap) === Math.sign(last)
      ? Infinity
      : time + (this.to.time - time) * (gap / (gap - last));
  }

  nextEvent(): number {
    return Math.min(this.to?.time ?? Infinity, this.wakeAt);
  }

  /** Ends the leg if it is due, and says whether the policy must be consulted. */
  reach(time: number): boolean {
    let consult = false;
    if (this.to && noLater(this.to.time, time)) {
      this.turnAt({ time: Math.max(time, this.from.time), position: this.to.position });
      this.current++;
      this.startLeg();
      consult = !this.to;
    }
    if (noLater(this.wakeAt, time)) [consult, this.wakeAt] = [true, Infinity];
    return consult;
  }

  /** Takes a policy's decision, and returns it validated. */
  follow(decision: unknown, time: number): RoutePlan<Travel | Action> {
    if (this.lastRemainder && decision === this.lastRemainder) {
      this.setOut(time, undefined);
      return this.lastRemainder;
    }
    const { route, wakeAt } = (decision ?? {}) as Partial<RoutePlan<unknown>>;
    if (!Array.isArray(route))
      throw new Foul("policy", `a decision must be { route: [...] }, got ${show(decision)}`);
    this.steps = Array.from(route, (step) => {
      const parsed = parseTravel(step) ?? this.actions?.parse(step);
      if (parsed !== undefined) return parsed;
      throw new Foul(
        "policy",
        `a route's step must be one that the model allows, such as a finite position, got ${show(step)}`,
      );
    });
    this.current = 0;
    this.setOut(time, wakeAt);
    return wakeAt === undefined ? { route: [...this.steps] } : { route: [...this.steps], wakeAt };
  }

  /** Whether all work is complete, and the server home if it has to be. */
  get done(): boolean {
    return this.end !== undefined;
  }

  /** The path up to the moment at which it was done. What the server does after that costs nothing. */
  get finalPath(): Waypoint[] {
    const { corners, last } = this.end as { corners: number; last: Waypoint };
    return last.time === 0 && corners === 0 ? [] : [...this.path.slice(0, corners), last];
  }

  /** There is new work. */
  resume(): void {
    this.end = undefined;
  }

  /** There is no work left at this time. The server is then done, or will be when it is next at the origin. */
  rest(time: number, closed: boolean): void {
    const here = this.positionAt(time);
    if (this.end || (closed && !sameInstant(here, 0, time))) return;
    this.end = {
      corners: this.path.length,
      last: { time: Math.max(time, this.from.time), position: closed ? 0 : here },
    };
  }

  /** Lets an adversary wait. */
  watch<State>(clock: Clock, until: ServerCondition<State>, stateAt: (time: number) => State): void {
    if (typeof until === "object" && until !== null && "position" in until) {
      const targets = parseTargets(until.position);
      const first = (): number =>
        targets.reduce((time: number, target) => Math.min(time, this.meets(target, clock.horizon)), Infinity);
      clock.waitFor(first, until.by);
    } else clock.watch(until as Condition<State>, stateAt);
  }

  private setOut(time: number, wakeAt: number | undefined): void {
    this.wakeAt = wakeUpTime(wakeAt, time);
    this.turnAt({ time: Math.max(time, this.from.time), position: this.positionAt(time) });
    this.startLeg();
  }

  private turnAt(corner: Waypoint): void {
    if (corner.time > this.from.time || corner.position !== this.from.position) this.path.push(corner);
    this.from = corner;
    this.to = undefined;
  }

  /** Carries out the steps that take no time, and starts on the first that does. */
  private startLeg(): void {
    for (; this.current < this.steps.length; this.current++) {
      const { time, position } = this.from;
      const step = this.steps[this.current];
      let end: Waypoint;
      if (typeof step === "number") end = { time: time + Math.abs(step - position), position: step };
      else if ("to" in step)
        end = { time: time + Math.abs(step.to - position) / step.speed, position: step.to };
      else if ("until" in step) end = { time: step.until, position };
      else {
        this.actions?.act(step, this.from);
        continue;
      }
      if (earlier(time, end.time)) {
        this.to = end;
        return;
      }
      // Within rounding of its end, a leg is over already.
      this.turnAt({ time: Math.max(time, end.time), position: end.position });
    }
  }
}
