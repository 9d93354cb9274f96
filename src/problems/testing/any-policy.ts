import { figure } from "../../base/text.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { Action, Testing } from "./model.js";

function spellAction(action: Action, sizeOf: Testing["view"]["sizeOf"]): string {
  if ("test" in action) return `test #${action.test}`;
  const size = sizeOf(action.run);
  return `run #${action.run}, ${size === undefined ? "untested" : `of size ${figure(size)}`}`;
}

/** Any test or run of an unfinished job. By default each job is tested, and then run. */
export function anyPolicy(_: Testing["setup"], choose: Chooser): AnyDecide<Testing> {
  const done = new Set<number>();
  return ({ jobs, sizeOf }, like) => {
    const options: Action[] = [];
    for (const { id } of jobs) {
      if (done.has(id)) continue;
      if (sizeOf(id) === undefined) options.push({ test: id }, { run: id });
      else options.unshift({ run: id });
    }
    const { test, run } = Object(like);
    const action = choose.one(
      options,
      (option) => ("test" in option ? option.test === test : option.run === run),
      () => ({ text: "Next", answer: (option) => spellAction(option, sizeOf) }),
    );
    if ("run" in action) done.add(action.run);
    return action;
  };
}
