import { Foul } from "../../simulator/errors.js";
import type { Referee, Table } from "../../simulator/problem.js";
import { packSizes } from "./check.js";
import type { Job, UnknownMachines } from "./model.js";

/** The policy decides once, when it has seen all jobs. */
export function packingReferee(table: Table<UnknownMachines>): Referee<UnknownMachines> {
  const decide = table.startPolicy(table.setup);
  const jobs: Job[] = [];
  return {
    release(job) {
      table.admit(job);
      jobs.push(Object.freeze({ ...job }));
      return undefined;
    },
    finish() {
      const decision = decide({ jobs: Object.freeze(jobs) });
      packSizes({ setup: table.setup, requests: jobs }, decision, (rule) => {
        throw new Foul("policy", rule);
      });
      const packing = {
        packOf: jobs.map(({ sand }, job) => (sand ? null : decision.packOf[job])),
        ...(decision.sand && { sand: [...decision.sand] }),
      };
      table.announce(packing);
      return packing;
    },
  };
}
