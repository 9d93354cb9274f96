import { below, sumOf } from "../../base/numbers/rounding.js";
import { figure } from "../../base/text.js";
import { wakeUp } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { DelayedClairvoyance } from "./model.js";

/** Any groups and any shares. By default every group has the same, which with no move is round robin. */
export function anyPolicy(_: DelayedClairvoyance["setup"], choose: Chooser): AnyDecide<DelayedClairvoyance> {
  const groupOf = new Map<number, number>();
  const sizes = new Map<number, number>();
  let imitated: readonly { group: number; share: number }[] = [{ group: 0, share: 1 }];
  return ({ time, arrivals, revealed, completed }, like) => {
    for (const { id } of arrivals) groupOf.set(id, 0);
    for (const { id, size } of revealed) sizes.set(id, size);
    for (const id of completed) groupOf.delete(id);
    const move: { job: number; to: number }[] = [];
    for (const [job, group] of groupOf) {
      const wanted = like?.move?.findLast((each) => each.job === job)?.to ?? group;
      const to = choose.number({ near: [group, job + 1, 0], scale: 2, whole: true }, wanted, () => ({
        text: `Group of #${job}${sizes.has(job) ? `, of size ${figure(sizes.get(job) as number)}` : ""}`,
      }));
      if (to !== group) move.push({ job, to });
      groupOf.set(job, to);
    }
    imitated = like?.shares ?? imitated;
    const asked = [...new Set(groupOf.values())].map((group) => {
      const wanted = sumOf(imitated, (each) => (each.group === group ? each.share : 0));
      return {
        group,
        share: choose.number({ near: [1, 0], scale: 1, min: 0 }, wanted, () => ({
          text: `Share of group ${group}`,
          suggested: groupOf.size < 2 ? [] : [0],
        })),
      };
    });
    const total = sumOf(asked, ({ share }) => share);
    const shares = asked.map(({ group, share }) => ({
      group,
      share: below(1, total) ? share / total : share,
    }));
    const [scale, isStill] = [time || 1, total === 0 && groupOf.size > 0];
    return {
      move,
      shares,
      wakeAt: wakeUp(choose, { time, scale, due: isStill ? time + scale : undefined }, like),
    };
  };
}
