// Slips that one could make in writing down a policy or a construction. None is taken off the list for being missed.

/** The mistakes in one file, each as what it does, the right text, and the wrong one. */
const inFile = (folder, model, file, mistakes, player = file) =>
  mistakes.map(([what, right, wrong]) => ({
    model,
    player,
    file: `${folder}/${model}/${file}.ts`,
    what,
    right,
    wrong,
  }));

const policy = (...rest) => inFile("algorithms", ...rest);
const adversary = (...rest) => inFile("adversaries", ...rest);

export const MISTAKES = [
  adversary("bin-packing", "yao", [
    ["starts with items over 1/5", "justOver(capacity, 7)", "justOver(capacity, 5)"],
  ]),
  adversary(
    "bin-packing",
    "batches",
    [
      ["never stops early", "bins >= (target * n) / copies[batch] ||", ""],
      ["stops a tenth short of its bound", "(1 - 1e-12)", "0.9"],
    ],
    "yao",
  ),
  adversary("bin-packing", "van-vliet", [
    ["gives the thirds the weight 1", "3), weight: 2", "3), weight: 1"],
  ]),
  adversary("bin-packing", "branching", [
    ["takes the best branch for the policy", "forcedBy(b) > forcedBy(a)", "forcedBy(b) < forcedBy(a)"],
    ["calls the sevenths small that open a bin", "loads.length > before", "loads.length === before"],
    ["goes on after the sevenths in any case", "if (loads.length >= (target * n) / 6)", "if (false)"],
  ]),
  policy("bin-packing", "first-fit", [
    ["takes no exact fit", "firstAtLeast(size)", "firstAtLeast(size + 1)"],
  ]),
  policy("bin-packing", "best-fit", [
    ["takes no exact fit", "free >= size", "free > size"],
    ["forgets a bin that has less room than its last item", "if (free > size)", "if (free > 2 * size)"],
  ]),
  policy("bin-packing", "next-fit", [["takes no exact fit", "size <= free", "size < free"]]),
  policy("bin-packing", "harmonic", [
    ["rounds the class up", "Math.floor(capacity / size)", "Math.ceil(capacity / size)"],
  ]),
  policy("bin-packing", "super-harmonic", [
    ["colours no item red", 'lane.isRedDue ? "red" : "blue"', '"blue"'],
  ]),

  adversary("packets", "hajek", [
    ["goes on whatever is sent", "if (sent?.deadline !== start)", "if (false)"],
    ["stops in the wrong case", "sent?.deadline !== start", "sent?.deadline === start"],
    ["leaves out the last urgent packet", "phase === weights.length - 1", "phase === weights.length - 2"],
  ]),
  adversary("packets", "chin-fung", [["stops with the probability 1/3", "chance(1 / 2)", "chance(1 / 3)"]]),
  policy("packets", "edf-alpha", [["divides by α²", "weight / alpha", "weight / alpha ** 2"]]),
  policy("packets", "toggle-h", [
    ["marks a slot too early", "heaviest.deadline === slot + 3", "heaviest.deadline === slot + 2"],
    ["toggles whatever the second heaviest weighs", "buffer.secondHeaviest?.weight ?? 0", "0"],
    ["takes φ³ for φ²", "PHI ** 2", "PHI ** 3"],
  ]),
  policy("packets", "compare-with-bias", [
    ["has the bias 1.5", "(3 + Math.sqrt(13)) / 4", "1.5"],
    ["leaves w₃ out of the minimum", "Math.min(w2, w3, ", "Math.min(w2, "],
  ]),
  policy("packets", "plan-m", [
    ["never leaps", "!plan.isInFirstSegment(sent)", "false"],
    ["weighs the substitute by 1.5", "weight + PHI *", "weight + 1.5 *"],
  ]),
  policy("packets", "rmix", [["draws its threshold uniformly", "Math.exp(-random())", "random()"]]),

  adversary("line-tsp", "closed-bound", [
    ["lets a server stray twice as far", "> 2 * RHO - 3", "> 4 * RHO - 6"],
    ["gives up on the origin too soon", "3 + (4 * RHO - 5)", "3 + (4 * RHO - 5.5)"],
    ["asks again only within 0.3 of the origin", "< 7 - 4 * RHO", "< 0.3"],
  ]),
  adversary("line-tsp", "open-bound", [["always asks on the right", "position > 0 ? -1 : 1", "1"]]),
  adversary("line-tsp", "half-line-bound", [["follows up only before time 2.5", "time < 3", "time < 2.5"]]),
  policy("line-tsp", "patient", [
    ["subtracts one gap, not two", "- 2 * gap", "- gap"],
    ["never turns to the newer request first", "distance(newer) <= near", "false"],
  ]),
  policy("line-tsp", "safe-tour", [
    ["is safe by the request that it has served", "earliestSafeReturn(other)", "earliestSafeReturn(own)"],
    ["counts the way to the owed request once", "allowed - 2 * distance(owed)", "allowed - distance(owed)"],
  ]),
  policy("line-tsp", "eno", [
    [
      "goes to the farther extreme first",
      "? [left, right] : [right, left]",
      "? [right, left] : [left, right]",
    ],
  ]),
  policy("line-tsp", "pqr", [
    ["plans anew on either side", "Math.sign(request.position) === longSide", "true"],
  ]),
  policy("line-tsp", "smartstart", [["divides by θ", "/ (theta - 1)", "/ theta"]]),

  adversary("intervals", "one-machine", [
    ["lets the wrong interval fail for k = 1", "[SURVIVES, SURVIVES, FAILS]", "[FAILS]"],
    [
      "lets all but one short interval fail",
      "accepted ? SURVIVES : FAILS",
      "accepted || short === 1 ? SURVIVES : FAILS",
    ],
  ]),
  adversary("intervals", "tree", [["stays at the root", "deepest = node;", "deepest ??= node;"]]),
  adversary("intervals", "random-tree", [
    ["keeps children with the probability 3/4", "chance(1 / 2)", "chance(3 / 4)"],
  ]),
  policy("intervals", "count", [
    ["ignores the failures that it has seen", "setup.failures - offer.failed", "setup.failures"],
    ["ignores what sticks out", "Math.max(mayFail - 1, 0)", "mayFail"],
    ["allows one interval fewer", "contained <= allowance", "contained < allowance"],
  ]),
  policy("intervals", "multi", [
    [
      "offers to no further machine",
      "contained - allowance(setup.failures - offer.failed, sticksOut)",
      "contained > allowance(setup.failures - offer.failed, sticksOut) ? setup.machines : 0",
    ],
  ]),
  policy("intervals", "laminar", [
    ["draws from all classes", "Math.min(highest, usefulClasses(setup.failures))", "highest"],
    ["draws from one class too few", "Math.log2(failures + 2)", "Math.log2(failures + 2) - 1"],
  ]),

  adversary("flow-rejection", "long-jobs", [
    ["waits only 2Δ for a start", "by: long * root", "by: 2 * long"],
    ["sends only two long jobs", "Math.ceil(1 / setup.epsilon)", "2"],
    ["sends only √Δ short jobs", "running(0) ? long : 0", "running(0) ? root : 0"],
  ]),
  adversary("flow-rejection", "wrong-machine", [
    [
      "looks only at job 0",
      "2 * flexible.filter((job) => machineOf(job) === 0).length >= n",
      "machineOf(0) === 0",
    ],
    ["lets the stream run on either machine", "n ** 3", "1"],
  ]),
  policy("flow-rejection", "spt-reject", [
    ["dispatches by size alone", " + queues[each].interference(sizes[each])", ""],
    ["rejects no waiting job", "++dispatches[machine] % (limit + 1) === 0", "false"],
    ["rejects no running job", "++blocked[machine].jobs === limit", "false"],
    ["rejects the shortest waiting job", "queues[machine].last()", "queues[machine].first()"],
  ]),
  policy("flow-rejection", "srpt-reject", [
    ["dispatches by size alone", "round.extraFlow(job, each)", "job.sizes[each]"],
    ["never rejects", "++dispatches[machine] % (patience(setup.epsilon) + 1) > 0", "true"],
    ["never preempts", "new Round(view, queues, true)", "new Round(view, queues, false)"],
    ["rejects the shortest waiting job", "queues[machine].last()", "queues[machine].first()"],
  ]),

  adversary("jamming", "below-two", [
    ["takes 2.7 for the 2 in late", "big / speed - 2;", "big / speed - 2.7;"],
    ["takes 3 for the 2 in late", "big / speed - 2;", "big / speed - 3;"],
    ["does not drain its units", "if (ledger.left(big) === 0) yield* ledger.drainUnits();", ""],
  ]),
  adversary("jamming", "golden-sizes", [
    ["never jams an early try", "tried < size / (PHI * speed) && length < 1", "false"],
    ["jams every try that ends before 1", "tried < size / (PHI * speed) && ", ""],
  ]),
  policy("jamming", "main", [["goes on with twice what it has sent", "largest(sent)", "largest(2 * sent)"]]),
  policy(
    "jamming",
    "phases",
    [["opens with the smallest packet", "below(totalBelow(size), size)", "false"]],
    "main",
  ),
  policy("jamming", "div", [
    ["does not ask that the size divides", "!nearlyEqual(Math.round(sent / size) * size, sent)", "false"],
  ]),
].flat();
