import { Foul } from "../../simulator/errors.js";
import type { Referee, Table } from "../../simulator/problem.js";
import type { ItinerantList, Operation } from "./model.js";
import { Tape } from "./tape.js";

export function trackReferee(table: Table<ItinerantList>): Referee<ItinerantList> {
  const decide = table.startPolicy(table.setup);
  const tape = new Tape(table.setup.items);
  const { positionOf, itemAt } = tape;
  const answers: Operation[][] = [];
  const refuse = (rule: string): never => {
    throw new Foul("policy", rule);
  };
  return {
    release(request) {
      const { item } = request;
      table.admit(request);
      const decision = decide({ item, head: tape.head, positionOf, itemAt });
      tape.serve(item, decision, refuse);
      const answer = decision.map(
        (operation): Operation => ("move" in operation ? { move: operation.move } : { swap: operation.swap }),
      );
      answers.push(answer);
      table.announce(answer);
      return { head: tape.head, positionOf, itemAt };
    },
    finish: () => answers,
  };
}
