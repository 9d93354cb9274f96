import { remember } from "./address.js";
import type { TreeData } from "./data.js";
import { all, dataOf, one } from "./dom.js";
import { project } from "./project.js";
import { attend, enable, onPress } from "./table-top.js";

/** Lets the reader walk a stored tree. The address has the indexes of the edges taken. */
export function startTree(tree: HTMLElement, key: string): (state: string | null) => void {
  const { start, nodes, pieces } = dataOf<TreeData & { pieces: string[] }>(tree);
  const [log, status, choices] = [".log", ".status", ".choices"].map((part) => one(tree, part));
  let taken: number[] = [];
  const path = (): (typeof start)[] => {
    const edges = [start];
    for (const edge of taken) edges.push(nodes[edges[edges.length - 1].to].edges[edge]);
    return edges;
  };
  const here = (): TreeData["nodes"][number] => nodes[(path().at(-1) as typeof start).to];
  function show(): void {
    const node = here();
    log.innerHTML = path()
      .flatMap((edge) => edge.log.map((line) => pieces[line]))
      .join("");
    log.scrollTop = log.scrollHeight;
    status.innerHTML = pieces[node.status];
    choices.innerHTML = node.edges
      .map((edge, at) => `<button type="button" data-edge="${at}">${pieces[edge.choice]}</button>`)
      .join("");
    for (const action of ["back", "restart"]) enable(tree, action, taken.length > 0);
    enable(tree, "best", node.edges.length > 0);
    project(all(tree, ".stage figure"), node.shots, pieces);
    project(all(tree, ".outline figure"), [node.outline], pieces);
  }
  onPress(tree, "[data-edge], [data-do]", ({ dataset: { edge, do: action } }) => {
    if (action === "back") taken.pop();
    else if (action === "restart") taken = [];
    else if (action === "best") while (here().edges.length > 0) taken.push(here().best);
    else taken.push(Number(edge));
    show();
    remember(key, taken.join("."), action === "restart");
    attend(tree, action === "back");
  });
  return (state) => {
    taken = [];
    for (const edge of state?.split(".").map(Number) ?? []) {
      if (!here().edges[edge]) break;
      taken.push(edge);
    }
    if (taken.length > 0) tree.closest("details")?.setAttribute("open", "");
    show();
  };
}
