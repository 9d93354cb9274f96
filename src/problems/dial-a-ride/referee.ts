import { sameInstant } from "../../base/numbers/rounding.js";
import { withLazy } from "../../base/structures/lazy-field.js";
import { Clock, type Timeline } from "../../simulator/clock.js";
import { Foul } from "../../simulator/errors.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import type { Waypoint } from "../shared/moving-server/line-path.js";
import { LineServer } from "../shared/moving-server/line-server.js";
import {
  type DialARide,
  type Handling,
  REMAINDER,
  type Ride,
  type RideRequest,
  type RideSituation,
  type Stop,
} from "./model.js";

type Loads = Map<number, Ride>;

/** The referee's lists stay private, and are copied only when they are read. */
class Snapshot implements RideSituation {
  readonly #waiting: Loads;
  readonly #carried: Loads;

  constructor(
    readonly time: number,
    readonly position: number,
    waiting: Loads,
    carried: Loads,
  ) {
    this.#waiting = waiting;
    this.#carried = carried;
  }

  get waiting(): Ride[] {
    return [...this.#waiting.values()];
  }

  get carried(): Ride[] {
    return [...this.#carried.values()];
  }
}

function parseHandling(step: unknown): Handling | undefined {
  const { pickUp, dropOff } = (step ?? {}) as Record<string, unknown>;
  if (typeof pickUp === "number" && dropOff === undefined) return Object.freeze({ pickUp });
  return typeof dropOff === "number" && pickUp === undefined ? Object.freeze({ dropOff }) : undefined;
}

export class RideReferee implements Referee<DialARide>, Timeline {
  private readonly clock = new Clock(this);
  private readonly server = new LineServer<Handling>({
    parse: parseHandling,
    act: (step, at) => this.handle(step, at),
  });
  private readonly decide: Decide<DialARide>;
  private readonly waiting: Loads = new Map();
  private readonly carried: Loads = new Map();
  /** Loads that were put down within rounding of their targets. A plan may still mean to carry them the rest of the way. */
  private readonly nearlyHome = new Set<number>();
  private arrivals: Ride[] = [];
  private released = 0;

  constructor(private readonly table: Table<DialARide>) {
    this.decide = table.startPolicy(table.setup);
  }

  release(request: RideRequest): RideSituation {
    const { release, from, to } = request;
    this.clock.arrive(release);
    const ride = Object.freeze({ id: this.released++, release, from, to, at: from });
    this.waiting.set(ride.id, ride);
    this.arrivals.push(ride);
    this.server.resume();
    this.table.admit(request);
    return this.situation(release);
  }

  wait(until: DialARide["until"]): RideSituation {
    this.server.watch(this.clock, until, (time) => this.situation(time));
    return this.situation(this.clock.horizon);
  }

  finish(): Stop[] {
    this.clock.finish();
    return this.server.finalPath;
  }

  now(): number {
    return this.clock.horizon;
  }

  nextEvent(): number {
    const { server } = this;
    return Math.min(
      server.nextEvent(),
      this.undelivered === 0 && !server.done ? server.timeAt(0, this.clock.now) : Infinity,
    );
  }

  reach(time: number): boolean {
    const consult = this.server.reach(time);
    this.restIfDelivered(time);
    return consult;
  }

  consult(time: number): void {
    const remainder = this.server.remainder();
    const news = Object.assign(this.situation(time), { arrivals: this.arrivals });
    const view = withLazy(news, "route", () => [...(remainder?.route ?? [])]);
    Object.defineProperty(view, REMAINDER, { value: remainder });
    this.arrivals = [];
    this.table.announce(this.server.follow(this.decide(view), time), time);
    this.restIfDelivered(time);
  }

  owed(): string | undefined {
    if (this.server.done) return undefined;
    return this.undelivered > 0
      ? `${this.undelivered} of the loads are undelivered`
      : "the server is not back at the origin";
  }

  private get undelivered(): number {
    return this.waiting.size + this.carried.size;
  }

  private restIfDelivered(time: number): void {
    if (this.undelivered === 0) this.server.rest(time, this.table.setup.closed);
  }

  private situation(time: number): RideSituation {
    return new Snapshot(time, this.server.positionAt(time), this.waiting, this.carried);
  }

  private handle(step: Handling, { time, position }: Waypoint): void {
    const { capacity, preemptive } = this.table.setup;
    if (this.nearlyHome.has("pickUp" in step ? step.pickUp : step.dropOff)) return;
    if ("pickUp" in step) {
      const ride = this.waiting.get(step.pickUp);
      if (!ride)
        throw new Foul("policy", `only a waiting load can be picked up, and load ${step.pickUp} is not one`);
      if (!sameInstant(ride.at, position, time)) {
        throw new Foul(
          "policy",
          `a load is picked up where it lies: load ${ride.id} is at ${ride.at}, the server at ${position}`,
        );
      }
      if (this.carried.size === capacity)
        throw new Foul("policy", `the server's capacity is ${capacity}, so load ${ride.id} does not fit`);
      this.waiting.delete(ride.id);
      this.carried.set(ride.id, ride);
    } else {
      const ride = this.carried.get(step.dropOff);
      if (!ride)
        throw new Foul(
          "policy",
          `only a carried load can be dropped off, and load ${step.dropOff} is not one`,
        );
      this.carried.delete(ride.id);
      if (sameInstant(ride.to, position, time)) {
        if (ride.to !== position) this.nearlyHome.add(ride.id);
        this.clock.progress();
      } else if (preemptive) this.waiting.set(ride.id, Object.freeze({ ...ride, at: position }));
      else
        throw new Foul(
          "policy",
          `no preemption: load ${ride.id} is bound for ${ride.to}, not for ${position}`,
        );
    }
    this.server.path.push({ time, position, ...step });
  }
}
