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

/** The length of the timed search. */
const EVALUATIONS = 1_500_000;

export const search: Section = async function* () {
  const timed = `search packets --policy edf-alpha --set span=4 --from-scratch --jobs 1 --evaluations ${EVALUATIONS}`;
  const [searching] = await sideBySide(3, () => hindsight(...timed.split(" ")));
  yield {
    figure: "Evaluations a second of `edf-alpha` on one core",
    measured: (Math.round(EVALUATIONS / searching / 1000) * 1000).toLocaleString("en"),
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
