import { earlier } from "../../base/numbers/rounding.js";
import { anId } from "../../modelling/queries.js";
import { BadQuery, Foul, show } from "../../simulator/errors.js";
import { Agenda } from "../shared/scheduling/agenda.js";
import { JobReferee } from "../shared/scheduling/job-referee.js";
import { type Bidirectional, type Canal, type Passage, segmentOf, type Vessel } from "./model.js";
import { Signals } from "./signals.js";

export class CanalReferee extends JobReferee<Bidirectional, Vessel> {
  private readonly signals = new Signals(this.table.setup);
  private readonly entries: number[][] = [];
  /** When each vessel under way leaves its segment. */
  private readonly exits = new Agenda();
  private reached: Vessel[] = [];

  protected enter(request: Passage, id: number): Vessel {
    this.table.admit(request);
    this.entries.push([]);
    return { id, ...request };
  }

  override nextEvent(): number {
    return Math.min(super.nextEvent(), this.exits.next());
  }

  override reach(time: number): boolean {
    for (const id of this.exits.due(time)) {
      if (this.next(id)) this.reached.push(this.jobs[id]);
      else this.retire(id);
    }
    return super.reach(time);
  }

  private readonly next: Canal["next"] = (id) => {
    const { segments } = this.table.setup;
    const leg = this.entries[anId("next", id)]?.length;
    if (!(leg < segments.length)) return undefined;
    const { release, direction } = this.jobs[id];
    const readyAt =
      leg === 0
        ? release
        : this.entries[id][leg - 1] + segments[segmentOf(direction, leg - 1, segments.length)];
    return { segment: segmentOf(direction, leg, segments.length), readyAt };
  };

  private readonly opensAt: Canal["opensAt"] = (segment, direction) => {
    if (direction !== "up" && direction !== "down")
      throw new BadQuery(`opensAt() takes the direction "up" or "down", got ${show(direction)}`);
    return this.signals.opensAt(anId("opensAt", segment, this.table.setup.segments.length), direction);
  };

  protected stateAt(time: number): Canal {
    return { time, opensAt: this.opensAt, next: this.next };
  }

  protected takeOrders(time: number, arrivals: readonly Vessel[]): Bidirectional["decision"] {
    const reached = [...this.reached, ...arrivals];
    this.reached = [];
    const { enter = [], wakeAt } = this.ask({ ...this.stateAt(time), arrivals, reached }, ["enter"]);
    for (const id of enter) {
      const next = this.next(this.pendingId(id));
      if (!next || earlier(time, next.readyAt))
        throw new Foul(
          "policy",
          `only a vessel in a siding can enter a segment, and vessel ${id} is under way`,
        );
      const [{ segment }, { direction }] = [next, this.jobs[id]];
      const opens = this.signals.opensAt(segment, direction);
      if (earlier(time, opens))
        throw new Foul(
          "policy",
          `by oncoming traffic or the headway, segment ${segment} is closed to vessel ${id} until ${opens}`,
        );
      this.signals.enter(segment, direction, time);
      this.entries[id].push(time);
      this.exits.set(id, time + this.table.setup.segments[segment]);
      this.clock.progress();
    }
    return { enter: [...enter], wakeAt };
  }

  protected solution(): number[][] {
    return this.entries;
  }
}
