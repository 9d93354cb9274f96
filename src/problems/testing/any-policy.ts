import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { Action, Testing } from "./model.js";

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
    const action = choose.one(options, (option) =>
      "test" in option ? option.test === test : option.run === run,
    );
    if ("run" in action) done.add(action.run);
    return action;
  };
}
