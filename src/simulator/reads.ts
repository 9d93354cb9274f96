// A stream cannot be asked whether its moves depend on the run. But it can depend only on what some subscriber has read.

import type { PlayEvent } from "./events.js";
import type { Model } from "./problem.js";

/** To watch an event takes time. A subscriber that has read none of so many is taken to read none at all. */
const MOST_WATCHED = 10_000;

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Notes whether anybody has read a decision or a feedback. */
export class Reads {
  hasRead = false;
  private watched = 0;

  /** An event that looks the same, also when it is printed. */
  watch<M extends Model>(event: PlayEvent<M>): PlayEvent<M> {
    if (this.hasRead || this.watched >= MOST_WATCHED) return event;
    const { type } = event;
    if (type !== "decision" && type !== "feedback") return event;
    this.watched++;
    const get = (): unknown => {
      this.hasRead = true;
      return Reflect.get(event, type);
    };
    return Object.defineProperties({ ...event }, { [type]: { get }, [INSPECT]: { value: () => event } });
  }
}
