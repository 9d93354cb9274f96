import { narratorOf } from "../../modelling/words.js";
import { type Match, matchOf } from "../../simulator/match.js";
import type { Instance, Problem } from "../../simulator/problem.js";
import { type RunRecord, type RunResult, recordOf } from "../../simulator/result.js";
import { PREFIX_SECONDS } from "../engine/prefixes.js";
import { overview } from "./overview.js";
import {
  clip,
  cornersOf,
  type Frame,
  frameOf,
  type Shape,
  type Sides,
  type Style,
  sceneOf,
} from "./scene.js";
import { type Stage, stagesOf } from "./stages.js";

const MAX_SHAPES = 600;

/** The shapes in the close-up that goes with an overview. */
const CLOSE_UP = 120;

/** The requests of a longer run are not listed. */
const MAX_LISTED = 1000;

/** How much goes into a run's prefixes: the shapes of one side of all, the longest run that has any, and seconds for their optima. */
export interface Detail {
  readonly shapes: number;
  readonly requests: number;
  readonly seconds: number;
}

const FULL: Detail = { shapes: 16_000, requests: 200_000, seconds: PREFIX_SECONDS };

/** For where many runs are drawn. */
export const SPARING: Detail = { shapes: 2400, requests: 5000, seconds: 0 };

/** The most prefixes, and their number where a run is drawn as an overview. */
const [MAX_STAGES, FEW_STAGES] = [120, 6];

/** The policy's solution and the offline one, on the same scales. */
export interface FramedSides extends Sides {
  readonly scale: "whole" | "overview" | "close-up";
  readonly frame: Frame;
}

/** A run that is ready to be drawn, and of bounded size however long it was. Result folders store these. */
export interface Drawing extends Style {
  readonly run: RunRecord;
  readonly pairs: readonly FramedSides[];
  /** The requests as text, for a run short enough to list. */
  readonly requests?: readonly string[];
  /** Some of its prefixes, on the scales of the first pair. */
  readonly stages?: readonly Stage[];
  /** The command line that prints its figures. */
  readonly command?: string;
}

function closeUp(
  style: Style,
  online: readonly Shape[],
  offline: readonly Shape[],
  whole: Frame,
): FramedSides[] {
  const edges = [online, offline].map((shapes) => {
    const starts = Float64Array.from(
      shapes.filter(({ step }) => step >= 0),
      ({ x1 }) => x1,
    ).sort();
    return starts[Math.min(CLOSE_UP, starts.length - 1)] ?? Infinity;
  });
  const edge = Math.min(...edges);
  // Where so many shapes start together, a closer look shows no more.
  if (!(edge > whole.x[0] && edge < Infinity)) return [];
  const x = [whole.x[0], edge] as const;
  const [near, nearOffline] = [online, offline].map((shapes) =>
    shapes.flatMap((shape) => clip(shape, x)).slice(0, MAX_SHAPES),
  );
  return [
    {
      scale: "close-up",
      frame: { ...frameOf([...near, ...nearOffline], style), x },
      online: near,
      offline: nearOffline,
    },
  ];
}

/** The requests in the model's words, unless they are too many. */
export function listRequests(problem: Problem, { setup, requests }: Instance): string[] | undefined {
  if (requests.length > MAX_LISTED) return undefined;
  const narrator = narratorOf(problem, setup);
  return requests.map((request) => narrator.request(request).slice(0, 200));
}

export function condensed({ kind }: Style, { online, offline }: Sides, frame: Frame, grain: number): Sides {
  const [ours, theirs] = [online, offline].map((shapes) => overview(shapes, frame, kind === "lanes", grain));
  return { online: ours, offline: theirs };
}

/** Whether there are more shapes than can be told apart. */
export const isCrowded = (sides: Sides): boolean => sizeOf(sides) > MAX_SHAPES;

const sizeOf = ({ online, offline }: Sides): number => Math.max(online.length, offline.length, 1);

/** The whole run alone. Undefined for a problem that has no picture. */
export function plainDrawingOf(problem: Problem, result: RunResult): Drawing | undefined {
  const scene = sceneOf(problem, result, result.optimum);
  if (!scene) return undefined;
  const { style, online, offline } = scene;
  const frame = frameOf([...online, ...offline], style);
  const pairs: FramedSides[] = isCrowded(scene)
    ? [
        { scale: "overview", frame, ...condensed(style, scene, frame, 1) },
        ...closeUp(style, online, offline, frame),
      ]
    : [{ scale: "whole", frame, online, offline }];
  return { run: recordOf(result), ...style, pairs, requests: listRequests(problem, result.instance) };
}

/** The same drawing with its prefixes, if the match gives its run again. */
export function withStages(drawing: Drawing, match: Match, detail: Detail): Drawing {
  const {
    run,
    pairs: [first, ...others],
  } = drawing;
  const isLarge = first.scale === "overview";
  const count = isLarge ? FEW_STAGES : Math.min(MAX_STAGES, Math.floor(detail.shapes / sizeOf(first)));
  const stages =
    run.requests <= detail.requests ? stagesOf(match, run, count, isLarge ? 0 : detail.seconds) : undefined;
  if (!stages) return drawing;
  const frame = frameOf(
    [...cornersOf(first.frame, drawing), ...stages.flatMap(({ online, offline }) => [...online, ...offline])],
    drawing,
  );
  return {
    ...drawing,
    pairs: [{ ...first, frame }, ...others],
    stages: isLarge ? stages.map((stage) => ({ ...stage, ...condensed(drawing, stage, frame, 2) })) : stages,
  };
}

/** With its prefixes, unless the result has been stored. */
export function drawingOf(problem: Problem, result: RunResult, detail = FULL): Drawing | undefined {
  const [drawing, match] = [plainDrawingOf(problem, result), matchOf(problem, result)];
  return drawing && match ? withStages(drawing, match, detail) : drawing;
}
