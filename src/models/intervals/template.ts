import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // All windows are known from the start. Return a free machine, or null to reject.
    return ({ interval, windows, failed, freeMachine }) => {
      const inside = windows.filter(({ id, end }) => id > interval.id && end <= interval.end);
      return inside.length <= setup.failures - failed ? freeMachine() : null;
    };`,
  python: `
    # All windows are known from the start. Return a free machine, or None to reject.
    def decide(view):
        inside = [each for each in view.windows if each.id > view.interval.id and each.end <= view.interval.end]
        return view.freeMachine() if len(inside) <= setup.failures - view.failed else None`,
  setup: "{ failures: 3 }",
  adversary: `
    // Announce every window first: a long one around n short ones.
    yield { release: 0, length: params.n + 1 };
    for (let short = 1; short <= params.n; short++) yield { release: short, length: 1 };
    // Then play them in order. If the policy waits for the short ones, as many as possible fail.
    const { accepted } = yield { reveal: { fails: false } };
    for (let short = 1; short <= params.n; short++) {
      yield { reveal: { fails: !accepted && short <= setup.failures } };
    }`,
  workload: "random",
  sizes: [10, 100, 1000],
};
