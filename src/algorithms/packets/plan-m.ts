import { PHI } from "../../base/numbers/constants.js";
import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { type Entry, Plan } from "./plan.js";

/** Lifts an entry to the weight of another, and ranks it just above that one. */
function raise(ranked: Entry[], entry: Entry, level: Entry | undefined): void {
  if (!level || ranked.indexOf(entry) < ranked.indexOf(level)) return;
  ranked.splice(ranked.indexOf(entry), 1);
  ranked.splice(ranked.indexOf(level), 0, entry);
  entry.weight = level.weight;
}

/** After a packet from beyond the first segment is sent: keeps the weight that each slot can count on. */
function leap(ranked: Entry[], plan: Plan, sent: Entry): void {
  let substitute = plan.substitute(sent); // ϱ
  if (!substitute) {
    substitute = { packet: null, weight: 0, deadline: plan.previousTight(sent.deadline) + 1 };
    if (!plan.lightestUpTo(substitute.deadline)) return;
    ranked.push(substitute);
  }
  const end = plan.nextTight(substitute.deadline); // γ
  const changes = [{ entry: substitute, deadline: substitute.deadline }];
  for (let tight = plan.nextTight(sent.deadline); tight < end; ) {
    const heaviest = plan.members.find(({ deadline }) => tight < deadline && deadline <= end) as Entry;
    changes.push({ entry: heaviest, deadline: tight });
    tight = plan.nextTight(heaviest.deadline);
  }
  // Latest first: a level is then copied before the entry that holds it is itself raised.
  for (const { entry, deadline } of changes.sort((a, b) => b.deadline - a.deadline)) {
    entry.deadline = deadline;
    raise(ranked, entry, plan.lightestUpTo(deadline));
  }
}

export const planM = definePolicy(packets, {
  name: "plan-m",
  summary: "The planned packet that maximises its weight plus φ times that of its substitute",
  citation: "Veselý, Chrobak, Jeż and Sgall 2019",
  basis: "reconstructed",
  create() {
    let ranked: Entry[] = [];
    let newest = -1;
    return ({ slot, pending }) => {
      for (const packet of pending.filter(({ id }) => id > newest)) {
        ranked.push({ packet, weight: packet.weight, deadline: packet.deadline });
        newest = Math.max(newest, packet.id);
      }
      ranked = ranked.filter(({ deadline }) => deadline >= slot).sort((a, b) => b.weight - a.weight);
      if (ranked.length === 0) return null;

      const plan = new Plan(ranked, slot);
      const worth = (entry: Entry): number => entry.weight + PHI * (plan.substitute(entry)?.weight ?? 0);
      const sent = plan.members.reduce((best, entry) => (worth(entry) > worth(best) ? entry : best));
      if (plan.segmentOf(sent.deadline) > 0) leap(ranked, plan, sent);
      ranked.splice(ranked.indexOf(sent), 1);
      return sent.packet;
    };
  },
});
