import { PHI } from "../../base/numbers/constants.js";
import { pendingAfter } from "../../problems/packets/model.js";
import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { Plan } from "./plan.js";
import { byRank, type Entry } from "./ranking.js";

const worthOf = (weight: number, substitute: number): number => weight + PHI * substitute;

/** After a packet from beyond the first segment is sent: keeps the weight that each slot can count on. */
function leap(plan: Plan, sent: Entry): void {
  const substitute = plan.substitute(sent); // ϱ, unless it is virtual
  const due = substitute?.deadline ?? plan.previousTight(sent.deadline) + 1;
  if (!substitute && !plan.lightestUpTo(due)) return;
  const end = plan.nextTight(due); // γ
  const changes = [{ entry: substitute, deadline: due, level: plan.lightestUpTo(due) }];
  for (let tight = plan.nextTight(sent.deadline); tight < end; ) {
    const heaviest = plan.heaviestIn(tight, end) as Entry;
    changes.push({ entry: heaviest, deadline: tight, level: plan.lightestUpTo(tight) });
    tight = plan.nextTight(heaviest.deadline);
  }
  // Latest first: a level is then copied before the entry that holds it is itself raised.
  for (const { entry, deadline, level } of changes.sort((a, b) => b.deadline - a.deadline))
    plan.change(entry ?? plan.add(null, 0, deadline), deadline, level);
}

export const planM = definePolicy(packets, {
  name: "plan-m",
  summary: "The planned packet that maximises its weight plus φ times that of its substitute",
  citation: "Veselý, Chrobak, Jeż and Sgall 2019",
  basis: "reconstructed",
  create() {
    const plan = new Plan(worthOf);
    let newest = -1;
    return (view) => {
      plan.advanceTo(view.slot);
      for (const packet of pendingAfter(view, newest)) {
        plan.add(packet, packet.weight, packet.deadline);
        newest = Math.max(newest, packet.id);
      }
      const contenders = plan
        .contenders()
        .map((entry) => ({ entry, worth: worthOf(entry.weight, plan.substitute(entry)?.weight ?? 0) }));
      const sent = contenders.sort((a, b) => b.worth - a.worth || byRank(a.entry, b.entry))[0]?.entry;
      if (!sent) return null;
      if (!plan.isInFirstSegment(sent)) leap(plan, sent);
      plan.delete(sent);
      return sent.packet;
    };
  },
});
