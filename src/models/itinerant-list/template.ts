import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Fetch the item, and carry it one step towards the middle. Steps are signed, and positions count from 1.
    const middle = Math.ceil(setup.items / 2);
    return ({ item, head, positionOf }) => [{ move: positionOf(item) - head }, { swap: Math.sign(middle - positionOf(item)) }];`,
  python: `
    # Fetch the item, and carry it one step towards the middle. Steps are signed, and positions count from 1.
    middle = (setup.items + 1) // 2

    def decide(view):
        position = view.positionOf(view.item)
        return [{"move": position - view.head}, {"swap": (middle > position) - (middle < position)}]`,
  setup: "{ items: 6 }",
  adversary: `
    // Always ask for the item that is farthest from the head.
    let item = setup.items;
    for (let request = 0; request < params.n; request++) {
      const { head, itemAt } = yield { item };
      item = itemAt(2 * head > setup.items ? 1 : setup.items);
    }`,
  workload: "random",
  sizes: [10, 20, 40],
};
