import { figure } from "../../base/text.js";
import type { Words } from "../../simulator/parts/words.js";
import type { LineMatching } from "./model.js";

export const description =
  "Servers stand on a line, and each request must take a free one for good as it arrives. The cost is the total distance between requests and their servers.";

export const knownAs = ["online metric matching on the line", "minimum-cost bipartite matching", "cow path"];

export const words = ({ servers }: LineMatching["setup"]): Words<LineMatching> => ({
  request: ({ position }) => `request at ${figure(position)}`,
  decision: (server) => `takes the server at ${figure(servers[server])}`,
});
