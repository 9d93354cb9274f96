// The picture of a game under way, and the parts of it that can be clicked.
import { type Extent, frameOf, isNote, type Shape } from "../../../tools/drawing/scene.js";
import { type Still, stillBefore, stillOfEnd } from "../../../tools/drawing/still.js";
import { endAfter, ifPossible } from "../../../tools/engine/prefixes.js";
import { inverseOf, LEFT, RIGHT } from "../../axes.js";
import { Palette } from "../../palette.js";
import { type DrawnPanel, drawPanel } from "../../panel.js";
import { markupOf, rounded } from "../../sketch.js";
import { escapeMarkup } from "../../svg.js";
import type { OfferedMove } from "./offers.js";
import { type AskedQuestion, ReaderPolicy } from "./reader.js";
import type { GameRecord } from "./record.js";
import { discreet, matchAt, type OpenDecision } from "./replay.js";
import { isListed, type Seat } from "./seat.js";

/** What a click means: a decision on offer, a numbered stack, or the answer to a question that is about an axis. */
export type Click =
  | { readonly offer: OfferedMove }
  | { readonly stack: number }
  | { readonly axis: string; readonly at: number; readonly pixel: number };

export interface GameBoard {
  readonly still: Still;
  readonly height: number;
  readonly body: string;
  /** How to play by clicking, if one can. */
  readonly hint?: string;
  /** For the target with this index, and a point in the picture's pixels. */
  clickOn(target: number, x: number, y: number): Click;
}

interface ClickTarget {
  readonly corners: readonly [x1: number, y1: number, x2: number, y2: number];
  readonly title: string;
  clickAt(x: number, y: number): Click;
}

const WAITING = "to be decided";

/** In a model without a clock, the request that waits is drawn where the default decision would put it. */
function stillAt(
  seat: Seat,
  record: GameRecord,
  open: OpenDecision,
): { still: Still; waiting: Shape[] } | undefined {
  const match = {
    ...matchAt(seat, new ReaderPolicy(seat, record).playing()),
    problem: discreet(seat.problem),
  };
  const still = stillBefore(match, open);
  const end =
    still && still.now === undefined && !seat.problem.hiddenFields ? endAfter(match, open.moves) : undefined;
  const after = end && ifPossible(() => stillOfEnd(end));
  if (!end || !after || after.overviewOf) return still && { still, waiting: [] };
  const step = end.instance.requests.length - 1;
  const shape = after.online.find(
    (each) => each.step === step && (each.type === "box" || each.type === "dot"),
  );
  if (!still || !shape) return still && { still, waiting: [] };
  const ghost: Shape = {
    ...shape,
    group: WAITING,
    ...(shape.type === "box" ? { type: "outline" } : { symbol: "ring" }),
  };
  // A graph is laid out anew with each vertex.
  const isGraph = after.style.axes.every((axis) => !axis);
  const rest = isGraph ? after.online.filter((each) => each !== shape) : still.online;
  return { still: { ...after, online: [...rest, ghost] }, waiting: [shape] };
}

/** The values that an axis must show, so that these questions can be answered on it. */
function placesFor(questions: readonly AskedQuestion[]): number[] {
  return questions.flatMap((asked) => {
    if ("options" in asked) return asked.options.filter((option) => typeof option === "number");
    const { near, scale, min = -Infinity, max = Infinity, whole } = asked.range;
    const places = [
      // A rare value far out would flatten all others.
      ...near.filter((mark) => Math.abs(mark - near[0]) <= 8 * scale),
      ...(whole
        ? near.map((mark) => mark + 2)
        : [-1.2 * scale, 1.2 * scale, 2 * near[0] * Number(min === 0)]),
    ];
    return places.map((place) => Math.min(Math.max(place, min), max));
  });
}

const widened = ([low, high]: Extent, places: readonly number[], margin: number): Extent => [
  places.reduce((least, place) => Math.min(least, place - margin), low),
  places.reduce((most, place) => Math.max(most, place + margin), high),
];

function stackTargets({ x, top, ground }: DrawnPanel, { style }: Still, count: number): ClickTarget[] {
  return Array.from({ length: count }, (_, stack) => ({
    corners: [x(stack - 0.5), top, x(stack + 0.5), ground],
    title: `${style.axes[0]} ${stack}`,
    clickAt: () => ({ stack }),
  }));
}

function axisTargets({ x, y, top, ground }: DrawnPanel, axis: string, isUpright: boolean): ClickTarget[] {
  const valueAt = inverseOf(isUpright ? y : x);
  const pixel = Math.abs(valueAt(1) - valueAt(0));
  const clickAt = (across: number, down: number): Click => ({
    axis,
    at: valueAt(isUpright ? down : across),
    pixel,
  });
  return [{ corners: [LEFT, top, RIGHT, ground], title: `Click to choose the ${axis}`, clickAt }];
}

/** A request stands for the first offer that names it, or that names one just like it. */
function requestTargets(
  { x, y }: DrawnPanel,
  { online, requests, now }: Still,
  offers: readonly OfferedMove[],
): ClickTarget[] {
  const named = offers.map(({ text }) => [...text.matchAll(/#(\d+)/g)].map(([, index]) => Number(index)));
  return online.flatMap(({ type, step, x1, y1, x2, y2, isBacklog }): ClickTarget[] => {
    const isAlike = (index: number): boolean =>
      type === "outline" &&
      x2 > (now ?? x1) &&
      requests?.[index] !== undefined &&
      requests[index] === requests[step];
    const alone = named.findIndex((indexes) => indexes.length === 1 && indexes[0] === step);
    const offer =
      offers[alone >= 0 ? alone : named.findIndex((indexes) => indexes.length === 1 && isAlike(indexes[0]))];
    if (!offer || isBacklog || !["box", "outline", "dot"].includes(type)) return [];
    const reach = type === "dot" ? 12 : 0;
    return [
      {
        corners: [x(x1) - reach, y(y2) - reach, x(x2) + reach, y(y1) + reach],
        title: offer.text,
        clickAt: () => ({ offer }),
      },
    ];
  });
}

function markupOfTarget({ corners: [x1, y1, x2, y2], title }: ClickTarget, at: number): string {
  const [x, y, width, height] = [x1, y1, x2 - x1, y2 - y1].map(rounded);
  return `<rect class="target" data-target="${at}" x="${x}" y="${y}" width="${width}" height="${height}"><title>${escapeMarkup(title)}</title></rect>`;
}

/** Undefined for a problem without a picture, and where the input cannot be cut off before this decision. */
export function boardAt(
  seat: Seat,
  record: GameRecord,
  open: OpenDecision,
  offers: readonly OfferedMove[],
): GameBoard | undefined {
  const { still, waiting = [] } = stillAt(seat, record, open) ?? {};
  if (!still) return undefined;
  const { style, now } = still;
  const questions = offers.flatMap(({ asked }) => asked);
  const [across, upright] = style.axes.map((axis) =>
    placesFor(questions.filter((asked) => axis && asked.axis === axis)),
  );
  // A stack can be clicked if the default decision is the number of the stack that it puts the request on.
  const [listed] =
    isListed(seat.problem) && open.asked[0] && "options" in open.asked[0] ? [open.asked[0].options] : [[]];
  const isStacked =
    style.kind === "stacks" && waiting.some(({ x1, x2 }) => Math.round((x1 + x2) / 2) === listed[0]);
  const stacks = isStacked
    ? Math.max(Math.ceil(still.frame.x[1]), ...listed.map((stack) => Number(stack) + 1))
    : 0;
  // Whatever the view has under the name of the upright axis is where the policy stands.
  const here = now === undefined ? undefined : open.view[style.axes[1]];
  const marker: Shape[] =
    typeof here === "number"
      ? [{ type: "dot", step: -1, symbol: "ring", x1: now as number, x2: now as number, y1: here, y2: here }]
      : [];
  const shapes = [...still.online.filter((shape) => !isNote(shape)), ...marker];
  const frame = {
    ...still.frame,
    x: widened(still.frame.x, isStacked ? [0, Math.max(stacks - 1, 3)] : across, isStacked ? 0.5 : 0),
    y: widened(
      marker.length > 0 ? frameOf(shapes, style).y : still.frame.y,
      upright,
      style.kind === "lanes" ? 0.5 : 0,
    ),
  };
  const panel = drawPanel({ ...still, frame, palette: new Palette([shapes]) }, shapes);
  const axis = upright.length > 0 ? style.axes[1] : across.length > 0 ? style.axes[0] : undefined;
  const onRequests = axis === undefined ? requestTargets(panel, still, offers) : [];
  const targets = [
    ...stackTargets(panel, still, stacks),
    ...(axis === undefined ? [] : axisTargets(panel, axis, upright.length > 0)),
    ...onRequests,
  ];
  const clickable = axis ?? (stacks > 0 ? style.axes[0] : onRequests.length > 0 && "request");
  return {
    still,
    height: panel.sketch.height,
    body: [...panel.sketch.marks.map(markupOf), ...targets.map(markupOfTarget)].join(""),
    hint: clickable ? `Click the picture to choose the ${clickable}.` : undefined,
    clickOn: (target, x, y) => targets[target].clickAt(x, y),
  };
}
