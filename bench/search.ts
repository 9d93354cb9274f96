import { setFlagsFromString } from "node:v8";
import { defineProblem, type Instance, type Random, search as searchFor } from "hindsight-sim";
import { edfAlpha, type Packets, packets } from "hindsight-sim/packets";
import { hindsight, round, type Section, secondsOf, sideBySide } from "./measure.js";

interface Found {
  readonly ratio: { readonly lower: number };
  readonly guess?: { readonly text: string };
  readonly params?: { readonly alpha: number };
}

const PHI = (1 + Math.sqrt(5)) / 2;
const atLeast = (least: number) => (found: Found) => found.ratio.lower >= least;

const SEARCHES: [command: string, target: string, isMet: (found: Found) => boolean][] = [
  ["search packets --policy edf-alpha --set span=4 --evaluations 5000", "≥ 1.7639", atLeast(1.7639)],
  [
    "search packets --policy edf-alpha --set span=3 --from-scratch",
    "the guess φ",
    ({ guess }) => guess?.text === "(1 + √5)/2",
  ],
  ["search packets --policy plan-m", "≥ 1.617", atLeast(1.617)],
  [
    "search jamming --policy main --asymptotic",
    "2.9 to 3",
    ({ ratio }) => ratio.lower >= 2.9 && ratio.lower <= 3,
  ],
  ["search jamming --policy main --asymptotic --from-scratch", "≥ 2.5", atLeast(2.5)],
  [
    "search jamming --policy longest-first --set speed=6 --asymptotic --from-scratch",
    "> 10",
    ({ ratio }) => ratio.lower > 10,
  ],
  [
    "search bin-packing --policy best-fit --shuffle --from-scratch",
    "> 1.497",
    ({ ratio }) => ratio.lower > 1.497,
  ],
  ["search bin-packing --policy first-fit --from-scratch", "≥ 5/3", atLeast(5 / 3)],
  [
    "tune packets --policy edf-alpha --set span=2 --param alpha=1:3",
    "alpha within 0.01 of φ",
    ({ params }) => Math.abs(Number(params?.alpha) - PHI) <= 0.01,
  ],
];

/** The length of the timed search, and the share of its inputs that the bare loop goes round. */
const [EVALUATIONS, ONE_IN] = [1_500_000, 500];

/** The policy at the model's referee, and the model's solver: no mutation, no check of a solution, and no record. */
function bareLoop(instances: readonly Instance<Packets>[]): void {
  const budget = { expired: () => true, secondsLeft: () => 0 };
  const startPolicy = (setup: Packets["setup"]) => edfAlpha.start(setup, Math.random as Random);
  for (let count = 0; count < EVALUATIONS; count++) {
    const instance = instances[count % instances.length];
    const referee = packets.referee({ setup: instance.setup, startPolicy, admit() {}, announce() {} });
    for (const request of instance.requests) referee.release(request);
    referee.finish();
    packets.optimum(instance, budget);
  }
}

export const search: Section = async function* () {
  // As the command has it.
  setFlagsFromString("--no-allocation-site-pretenuring");
  const sample: Instance<Packets>[] = [];
  let seen = 0;
  const watched = defineProblem<Packets>({
    ...packets,
    optimum(instance, budget) {
      if (seen++ % ONE_IN === 0) sample.push(instance);
      return packets.optimum(instance, budget);
    },
  });
  await searchFor({
    problem: watched,
    policy: edfAlpha,
    setup: { span: 4 },
    evaluations: EVALUATIONS,
    fromScratch: true,
  });
  const timed = `search packets --policy edf-alpha --set span=4 --from-scratch --jobs 1 --evaluations ${EVALUATIONS}`;
  const [searching, bare] = await sideBySide(
    3,
    () => hindsight(...timed.split(" ")),
    () => bareLoop(sample),
  );
  const rate = (seconds: number): string =>
    (Math.round(EVALUATIONS / seconds / 1000) * 1000).toLocaleString("en");
  yield {
    figure:
      "Evaluations a second of `edf-alpha` on one core, against a bare loop over its referee and optimum on the same inputs",
    measured: `${rate(searching)}, against ${rate(bare)}`,
    target: "≥ 150,000",
    isMet: EVALUATIONS / searching >= 150_000,
  };

  for (const [command, target, isMet] of SEARCHES) {
    let found!: Found;
    const seconds = await secondsOf(() => {
      found = JSON.parse(hindsight(...command.split(" "), "--json"));
    });
    const { ratio, guess, params } = found;
    const figures = [
      Number(ratio.lower).toFixed(5),
      guess && `guess ${guess.text}`,
      params && `alpha ${params.alpha.toFixed(4)}`,
    ];
    yield {
      figure: `\`${command}\``,
      measured: `${figures.filter(Boolean).join(", ")}, in ${round(seconds)} s`,
      target: `${target}, in 60 s`,
      isMet: isMet(found) && seconds <= 60,
    };
  }
};
