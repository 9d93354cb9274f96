import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // left and right are the nearest free servers, and one of them may be missing. Return a server's id.
    const middle = setup.servers.reduce((sum, server) => sum + server, 0) / setup.servers.length;
    return ({ position, left, right }) => ((position < middle ? left : right) ?? left ?? right)?.id ?? 0;`,
  python: `
    # left and right are the nearest free servers, and one of them may be None. Return a server's id.
    middle = sum(setup.servers) / len(setup.servers)

    def decide(view):
        preferred = view.left if view.position < middle else view.right
        return (preferred or view.left or view.right).id`,
  setup: "{ servers: [0, 2, 4, 6, 8, 10] }",
  adversary: `
    // Always ask where the policy has just spent a server.
    let position = 5;
    for (let request = 0; request < Math.min(params.n, setup.servers.length); request++) {
      ({ position } = (yield { position }).server);
    }`,
  workload: "random",
  sizes: [10, 30, 100],
};
