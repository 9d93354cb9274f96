import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // The highest legal colour in use, or else a new one. The setup is the host graph.
    let used = 0;
    return ({ colours }) => {
      const legal = [...Array(Math.min(used, setup.vertices)).keys()].filter((colour) => !colours.includes(colour));
      return legal.at(-1) ?? used++;
    };`,
  python: `
    # The highest legal colour in use, or else a new one. The setup is the host graph.
    used = 0

    def decide(view):
        nonlocal used
        colour = max(set(range(used)) - set(view.colours), default=used)
        used = max(used, colour + 1)
        return colour`,
  setup: "{ vertices: 4, edges: [[0, 1], [1, 2], [2, 3]] as [number, number][] }",
  adversary: `
    // Two vertices of a path, with no edge between them. Which two they are is decided only afterwards.
    const first = yield { neighbours: [] };
    const second = yield { neighbours: [] };
    const rest = first.colour === second.colour ? [[0], [1, 2]] : [[0, 1]];
    for (const neighbours of rest.slice(0, Math.min(params.n, setup.vertices - 2))) yield { neighbours };`,
  workload: "random",
  sizes: [8, 16, 32],
};
