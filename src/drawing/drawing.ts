import type { Picture } from "../simulator/picture.js";
import type { Problem } from "../simulator/problem.js";
import { type RunRecord, type RunResult, recordOf } from "../simulator/result.js";
import { overview } from "./overview.js";
import { crop, type Frame, frameOf, type Shape, shapesOf } from "./scene.js";

/** More shapes than this cannot be told apart. */
const MAX_SHAPES = 400;

/** The shapes in the close-up that goes with an overview. */
const CLOSE_UP = 120;

/** The policy's solution and the offline one, on the same scales. */
export interface Pair {
  readonly scale: "whole" | "overview" | "close-up";
  readonly frame: Frame;
  readonly online: readonly Shape[];
  readonly offline: readonly Shape[];
}

/** A run that is ready to be drawn, and of bounded size however long it was. Result folders store these. */
export interface Drawing {
  readonly run: RunRecord;
  readonly kind: Picture["kind"];
  readonly axes: readonly [string, string];
  readonly legend?: string;
  readonly pairs: readonly Pair[];
  /** The requests as text, for a run short enough to list. */
  readonly requests?: readonly string[];
}

function closeUp(picture: Picture, online: readonly Shape[], offline: readonly Shape[], whole: Frame): Pair {
  const edges = [online, offline].map(
    (shapes) =>
      Float64Array.from(shapes, ({ x1 }) => x1).sort()[Math.min(CLOSE_UP, shapes.length - 1)] ?? Infinity,
  );
  const edge = Math.min(...edges);
  const x = [whole.x[0], edge > whole.x[0] ? edge : whole.x[0] + (whole.x[1] - whole.x[0]) / 100] as const;
  const [near, nearOffline] = [online, offline].map((shapes) =>
    crop(shapes, { ...whole, x }).slice(0, MAX_SHAPES),
  );
  return {
    scale: "close-up",
    frame: { x, y: frameOf([...near, ...nearOffline], picture).y },
    online: near,
    offline: nearOffline,
  };
}

/** Undefined for a problem that has no picture. */
export function drawingOf(problem: Problem, result: RunResult): Drawing | undefined {
  if (!problem.picture) return undefined;
  const { instance } = result;
  const picture = problem.picture(instance, result.solution, "online");
  const [online, offline] = [picture, problem.picture(instance, result.optimum.solution, "offline")].map(
    shapesOf,
  );
  const frame = frameOf([...online, ...offline], picture);
  const isLarge = Math.max(online.length, offline.length) > MAX_SHAPES;
  const condensed = (shapes: readonly Shape[]): Shape[] => overview(shapes, frame, picture.kind === "lanes");
  const pairs: Pair[] = isLarge
    ? [
        { scale: "overview", frame, online: condensed(online), offline: condensed(offline) },
        closeUp(picture, online, offline, frame),
      ]
    : [{ scale: "whole", frame, online, offline }];
  const spell = (request: object): string =>
    Object.entries(request)
      .map(
        ([key, value]) =>
          `${key} ${JSON.stringify(value, (_, part) => (typeof part === "number" && !Number.isInteger(part) ? Number(Math.abs(part) < 1e4 ? part.toPrecision(7) : part.toFixed(3)) : part))}`,
      )
      .join(", ")
      .slice(0, 200);
  return {
    run: recordOf(result),
    kind: picture.kind,
    axes: picture.axes,
    legend: "legend" in picture ? picture.legend : undefined,
    pairs,
    requests: instance.requests.length <= 1000 ? instance.requests.map(spell) : undefined,
  };
}
