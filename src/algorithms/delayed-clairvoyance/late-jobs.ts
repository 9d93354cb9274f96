import TinyQueue from "tinyqueue";
import type { DelayedClairvoyance } from "../../problems/delayed-clairvoyance/model.js";

interface Late {
  readonly id: number;
  readonly size: number;
  left: number;
}

/** The jobs of known size, each in the group −1 − id. Only the one with least left may be served. */
export class LateJobs {
  private readonly jobs = new TinyQueue<Late>([], (a, b) => a.left - b.left || a.id - b.id);
  private readonly ids = new Set<number>();

  get size(): number {
    return this.ids.size;
  }

  /** Takes in what has happened, and returns the moves that it calls for. */
  update({ revealed, completed, elapsed }: DelayedClairvoyance["view"]): { job: number; to: number }[] {
    for (const id of completed) this.ids.delete(id);
    while (this.jobs.length > 0 && !this.ids.has((this.jobs.peek() as Late).id)) this.jobs.pop();
    const served = this.jobs.peek();
    if (served) served.left = Math.min(served.left, served.size - elapsed(served.id));
    return revealed.map(({ id, size }) => {
      this.ids.add(id);
      this.jobs.push({ id, size, left: size - elapsed(id) });
      return { job: id, to: -1 - id };
    });
  }

  shortest(): { group: number; left: number } | undefined {
    const job = this.jobs.peek();
    return job && { group: -1 - job.id, left: job.left };
  }
}
