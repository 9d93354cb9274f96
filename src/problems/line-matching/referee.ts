import { isIndex } from "../../modelling/fields.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Referee, Table } from "../../simulator/problem.js";
import { FreeServers } from "./free-servers.js";
import type { LineMatching } from "./model.js";

export function matchingReferee(table: Table<LineMatching>): Referee<LineMatching> {
  const { servers } = table.setup;
  const decide = table.startPolicy(table.setup);
  const free = new FreeServers(table.setup);
  const matched = new Set<number>();
  return {
    release(request) {
      if (free.size === 0)
        throw new Foul("adversary", `there may be no more requests than the ${servers.length} servers`);
      table.admit(request);
      const id = decide(free.around(request.position));
      if (!isIndex(id, servers.length) || matched.has(id))
        throw new Foul("policy", `a decision must be the id of a free server, got ${show(id)}`);
      const server = { id, position: servers[id] };
      matched.add(id);
      free.delete(server);
      table.announce(id);
      return { server };
    },
    finish: () => [...matched],
  };
}
