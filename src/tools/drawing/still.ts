// One picture of a play that is over, or under way.
import type { EndEvent } from "../../simulator/events.js";
import type { Match } from "../../simulator/match.js";
import { endAfter, ifPossible } from "../engine/prefixes.js";
import { condensed, isCrowded, listRequests } from "./drawing.js";
import { clip, type Frame, frameOf, type Shape, type Sides, type Style, sceneOf } from "./scene.js";

export interface Still extends Sides {
  readonly style: Style;
  readonly frame: Frame;
  readonly requests?: readonly string[];
  /** Set if the shapes are an overview of so many requests. */
  readonly overviewOf?: number;
  /** The time up to which a play that is under way is shown. */
  readonly now?: number;
}

/** Where a decision stands in its play: its time, and how many of the adversary's moves have been made, and answered. */
export interface Moment {
  readonly now?: number;
  readonly moves: number;
  readonly answered: number;
}

function framed({ problem, instance }: EndEvent, scene: Sides & { readonly style: Style }): Still {
  const { style } = scene;
  const frame = frameOf([...scene.online, ...scene.offline], style);
  return isCrowded(scene)
    ? { style, frame, ...condensed(style, scene, frame, 2), overviewOf: instance.requests.length }
    : { ...scene, frame, requests: listRequests(problem, instance) };
}

export function stillOfEnd(end: EndEvent, optimum?: { readonly solution: unknown }): Still | undefined {
  const scene = sceneOf(end.problem, end, optimum);
  return scene && framed(end, scene);
}

/** Undefined unless the picture runs along the time. */
function stillUpTo(end: EndEvent, now: number): Still | undefined {
  const scene = sceneOf(end.problem, end);
  if (!scene || scene.style.kind === "stacks" || !/^(time|slot)$/.test(scene.style.axes[0])) return undefined;
  // An outline is what a request allows, which is known already; unless stays are counted, which end later.
  const isKnown = ({ type }: Shape): boolean => type === "outline" && scene.style.backlog === undefined;
  // What takes no time and lies at `now` is the work of the decision that is still to be made, unless it marks a request.
  const isToCome = ({ type, x1, symbol, label }: Shape): boolean =>
    x1 >= now && (type === "box" || (type === "dot" && symbol !== "ring" && label === undefined));
  const online = scene.online.flatMap((shape) =>
    isKnown(shape) ? shape : isToCome(shape) ? [] : clip(shape, [-Infinity, now]),
  );
  const first = online.reduce((least, { x1, x2 }) => Math.min(least, x1, x2), now);
  const last = online.reduce((most, { x1, x2 }) => Math.max(most, x1, x2), now);
  const still = framed(end, { ...scene, online });
  return {
    ...still,
    frame: { ...still.frame, x: [first, Math.max(last, now + ((last - first) / 8 || 1))] },
    now,
  };
}

/** The policy's solution as it stands before a decision. The match is cut there, so that no later move can show. */
export function stillBefore(match: Match, { now, moves, answered }: Moment): Still | undefined {
  if (!match.problem.picture) return undefined;
  return ifPossible(() => {
    const cut = now === undefined ? undefined : endAfter(match, moves);
    const timed = cut && stillUpTo(cut, now as number);
    // Without a clock, a decision that comes after all moves has nothing before it that could be drawn.
    const before = timed || moves === answered ? undefined : endAfter(match, answered);
    return timed ?? (before && stillOfEnd(before));
  });
}
