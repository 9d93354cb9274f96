import { noLater, sameInstant } from "../../base/numbers/rounding.js";
import { SearchTree } from "../../base/structures/search-tree.js";
import { Clock, type Timeline } from "../../simulator/clock.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import type { Waypoint } from "../shared/moving-server/line-path.js";
import { LineServer, type ServerCondition } from "../shared/moving-server/line-server.js";
import type { LineRequest, LineTsp, Situation, Visit } from "./model.js";
import { Snapshot, View } from "./view.js";

export class TspReferee implements Referee<LineTsp>, Timeline {
  private readonly clock = new Clock(this);
  private readonly server = new LineServer();
  private readonly unserved = new SearchTree<Visit>((a, b) => a.position - b.position || a.id - b.id);
  private readonly decide: Decide<LineTsp>;
  private arrivals: Visit[] = [];
  private released = 0;

  constructor(private readonly table: Table<LineTsp>) {
    this.decide = table.startPolicy(table.setup);
  }

  release(request: LineRequest): Situation {
    const { release, position } = request;
    this.clock.arrive(release);
    const visit = Object.freeze({ id: this.released++, release, position });
    this.table.admit(request);
    this.unserved.add(visit);
    this.server.resume();
    if (!this.serveHere(this.clock.now)) this.arrivals.push(visit);
    return this.situation(release);
  }

  wait(until: ServerCondition<Situation>): Situation {
    this.server.watch(this.clock, until, (time) => this.situation(time));
    return this.situation(this.clock.horizon);
  }

  finish(): Waypoint[] {
    this.clock.finish();
    return this.server.finalPath;
  }

  now(): number {
    return this.clock.horizon;
  }

  nextEvent(): number {
    const { server, unserved, clock } = this;
    const here = server.positionAt(clock.now);
    const ahead =
      server.heading > here
        ? unserved.first(({ position }) => position > here)
        : unserved.last(({ position }) => position < here);
    const goal = ahead?.position ?? (unserved.size === 0 && !server.done ? 0 : undefined);
    return Math.min(server.nextEvent(), goal === undefined ? Infinity : server.timeAt(goal, clock.now));
  }

  reach(time: number): boolean {
    this.serveHere(time);
    const consult = this.server.reach(time);
    this.serveHere(time);
    return consult;
  }

  consult(time: number): void {
    const { server, unserved, arrivals } = this;
    this.arrivals = [];
    const view = new View(time, server.positionAt(time), unserved, arrivals, server.route);
    const decision = this.decide(view);
    this.table.announce(server.follow(decision, time), time);
    this.serveHere(time);
  }

  owed(): string | undefined {
    if (this.server.done) return undefined;
    const first = this.unserved.first();
    return first ? `the request at ${first.position} is unserved` : "the server is not back at the origin";
  }

  private situation(time: number): Situation {
    return new Snapshot(time, this.server.positionAt(time), this.unserved);
  }

  /** Serves what lies under the server, and says whether there was anything. */
  private serveHere(time: number): boolean {
    const { unserved } = this;
    const here = this.server.positionAt(time);
    const before = unserved.size;
    for (;;) {
      const visit = unserved.first(({ position }) => noLater(here, position, time));
      if (!visit || !sameInstant(here, visit.position, time)) break;
      unserved.delete(visit);
      this.clock.progress();
    }
    if (unserved.size === 0) this.server.rest(time, this.table.setup.closed);
    return unserved.size < before;
  }
}
