import { orderOf } from "../../base/structures/lists.js";

export interface Server {
  /** Its index in the setup's list. */
  readonly id: number;
  readonly position: number;
}

export interface Surroundings {
  readonly position: number;
  /** The nearest free servers at or left of the request, and right of it. At least one exists. */
  readonly left: Server | undefined;
  readonly right: Server | undefined;
}

/** Online matching on the line. Each request takes a free server for good, and the cost is the total distance. */
export interface LineMatching {
  setup: { servers: number[] };
  request: { readonly position: number };
  written: { readonly position: number };
  view: Surroundings;
  /** The id of a free server. */
  decision: number;
  feedback: { readonly server: Server };
  until: never;
  secret: never;
  /** The server of each request. */
  solution: readonly number[];
}

/** From left to right. */
export function sortedServers({ servers }: Readonly<LineMatching["setup"]>): Server[] {
  return orderOf(servers.length, (id) => servers[id]).map((id) =>
    Object.freeze({ id, position: servers[id] }),
  );
}
