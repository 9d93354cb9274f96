import type { Frame, Shape, Style } from "../tools/drawing/scene.js";
import { bottomAxis, FOOT, LEFT, RIGHT, type Scale, scaleOf, sideAxis } from "./axes.js";
import { letteringOn, type Palette, ramp } from "./palette.js";
import { type Lettering, type Mark, type Paint, type Sketch, widthOf } from "./sketch.js";

/** What the panels of one run or tree share. */
export interface PanelSetting {
  readonly style: Style;
  readonly frame: Frame;
  readonly palette: Palette;
  /** The requests in words, for tooltips. */
  readonly requests?: readonly string[];
  /** For an overview: the number of requests, over which its colours run. */
  readonly overviewOf?: number;
  /** The time up to which a run that is under way is shown. */
  readonly now?: number;
}

const LABEL = 12;
const GREY = "#7f8b9b";

/** The height of the backlog, and the room above it for its name. */
const [STRIP, STRIP_HEAD] = [56, 30];

/** More dots than this have no labels. */
const FEW_DOTS = 40;

/** From the back to the front. */
const ORDER: readonly Shape["type"][] = ["outline", "box", "rule", "line", "route", "dot"];

class Panel {
  readonly marks: Mark[] = [];
  readonly labels: Lettering[] = [];
  readonly x: Scale;
  readonly y: Scale;
  readonly backlog: Scale;
  readonly top: number;
  readonly bottom: number;
  readonly isGraph: boolean;
  private readonly dots: number;
  private readonly rules: number;
  /** The requests that have a box. Their outlines need no label. */
  private readonly boxed: ReadonlySet<number>;

  constructor(
    private readonly setting: PanelSetting,
    shapes: readonly Shape[],
  ) {
    const { style, frame } = setting;
    this.isGraph = style.kind === "paths" && style.axes.every((axis) => !axis);
    const lanes = frame.y[1] - frame.y[0];
    const height = style.kind === "lanes" ? Math.min(230, Math.max(50, 38 * lanes)) : 210;
    const inset = this.isGraph ? 14 : style.kind === "paths" ? 9 : 1;
    this.top = style.axes[1] ? 28 : 16;
    const ground = this.top + height;
    this.x = this.isGraph ? scaleOf(frame.x, 110, 370) : scaleOf(frame.x, LEFT + inset, RIGHT - inset);
    this.y = scaleOf(frame.y, ground - inset, this.top + inset);
    this.bottom = ground + (frame.backlog ? STRIP + STRIP_HEAD : 0);
    this.backlog = scaleOf([0, frame.backlog ?? 1], this.bottom, this.bottom - STRIP);
    [this.dots, this.rules] = ["dot", "rule"].map(
      (kind) => shapes.filter(({ type }) => type === kind).length,
    );
    this.boxed = new Set(shapes.flatMap(({ type, step }) => (type === "box" ? step : [])));
    for (const type of ORDER) for (const shape of shapes) if (shape.type === type) this.add(shape);
  }

  private add(shape: Shape): void {
    const { type, step, label } = shape;
    const { palette, requests, overviewOf } = this.setting;
    const paint = overviewOf ? ramp(step / overviewOf) : palette.of(shape);
    const tip = step < 0 || overviewOf ? label : `#${step}: ${requests?.[step] ?? label ?? "request"}`;
    if (shape.isBacklog) this.marks.push({ ...this.rectOf(shape, this.backlog), fill: GREY, opacity: 0.7 });
    else if (type === "box" || type === "outline") this.addBox(shape, paint, tip);
    else if (type === "dot") this.addDot(shape, paint, tip);
    else this.addLine(shape, paint, tip);
  }

  private rectOf({ x1, x2, y1, y2 }: Shape, y: Scale): Mark & { kind: "rect" } {
    const [left, right, low, high] = [this.x(x1), this.x(x2), y(y1), y(y2)];
    // What is too thin to see is drawn as a hair.
    const [w, h] = [Math.abs(right - left), Math.abs(low - high)].map((extent) => Math.max(extent, 0.8));
    return { kind: "rect", x: Math.min(left, right), y: Math.max(low, high) - h, w, h };
  }

  private addBox(shape: Shape, paint: Paint, tip?: string): void {
    const { type, step, cover, label, group } = shape;
    const rect = this.rectOf(shape, this.y);
    const hasRoom = rect.w >= 5 && rect.h >= 4;
    if (type === "outline") this.marks.push({ ...rect, stroke: paint, width: 1.3, tip });
    else if (cover !== undefined) this.marks.push({ ...rect, fill: paint, opacity: cover });
    else if (hasRoom) this.marks.push({ ...rect, fill: paint, stroke: "paper", width: 0.8, tip });
    // A gap would swallow so small a box. Its neighbours of one colour are told apart by their strength.
    else
      this.marks.push({
        ...rect,
        fill: paint,
        opacity: group !== undefined && step % 2 === 1 ? 0.6 : undefined,
        tip,
      });

    if (label === undefined || (type === "outline" && this.boxed.has(step))) return;
    const size = [LABEL, LABEL - 2].find((each) => {
      const length = widthOf(label, each) + 2;
      return (length <= rect.w && each <= rect.h + 1) || (length <= rect.h && each <= rect.w);
    });
    if (size === undefined) return;
    const [x, y] = [rect.x + rect.w / 2, rect.y + rect.h / 2];
    const fill = type === "box" ? letteringOn(paint) : undefined;
    this.labels.push({
      kind: "text",
      x,
      y,
      text: label,
      size,
      fill,
      isTurned: widthOf(label, size) + 2 > rect.w,
    });
  }

  private addDot({ x1, y1, step, label }: Shape, paint: Paint, tip?: string): void {
    const [x, y] = [this.x(x1), this.y(y1)];
    const isFew = this.dots <= FEW_DOTS;
    const r = this.isGraph && isFew ? 11 : this.dots > 100 ? 2.5 : 4.5;
    if (step < 0) this.marks.push({ kind: "rect", x: x - r, y: y - r, w: 2 * r, h: 2 * r, fill: "ink" });
    else this.marks.push({ kind: "circle", x, y, r, fill: paint, tip });
    if (label === undefined || !isFew) return;
    const text: Lettering = this.isGraph
      ? { kind: "text", x, y, text: label, size: LABEL, fill: letteringOn(paint) }
      : { kind: "text", x: x + 6, y: y - 10, text: label, size: LABEL, anchor: "start" };
    const taken = this.labels.findIndex(
      (other) => Math.abs(other.x - text.x) < widthOf(label, LABEL) && Math.abs(other.y - text.y) < LABEL,
    );
    if (taken < 0) this.labels.push(text);
    else if (!this.isGraph && this.labels[taken].text !== label) {
      // The dots may hide each other, so the one label counts the others.
      const [, first, others = 0] = /^(.*?)(?: \+(\d+))?$/s.exec(this.labels[taken].text) as string[];
      this.labels[taken] = { ...this.labels[taken], text: `${first} +${Number(others) + 1}` };
    }
  }

  private addLine({ type, x1, y1, x2, y2, step }: Shape, paint: Paint, tip?: string): void {
    const [from, to] = type === "rule" ? [this.top, this.bottom] : [this.y(y1), this.y(y2)];
    const points = [
      [this.x(x1), from],
      [this.x(x2), to],
    ] as const;
    const isFaint = step < 0 || this.rules > 30;
    if (type === "rule")
      this.marks.push({
        kind: "line",
        points,
        stroke: "ink",
        isDashed: true,
        opacity: isFaint ? 0.25 : 0.75,
        tip,
      });
    else if (type === "line") this.marks.push({ kind: "line", points, stroke: paint, width: 2.2, tip });
    else
      this.marks.push({
        kind: "line",
        points,
        stroke: this.isGraph ? GREY : "ink",
        width: this.isGraph ? 1.2 : 1.8,
      });
  }
}

function axesOf(panel: Panel, { style, frame, now }: PanelSetting, shapes: readonly Shape[]): Mark[] {
  const { kind, axes, capacity } = style;
  const { x, y, top, bottom } = panel;
  const dots = shapes.filter(({ type }) => type === "dot");
  const isWhole = (some: readonly Shape[], ...fields: ("x1" | "x2" | "y1" | "y2")[]): boolean =>
    some.length > 0 && some.every((shape) => fields.every((field) => Number.isInteger(shape[field])));
  // Arrivals are counted, whatever is drawn between them.
  const isCounted = (axis: string): boolean => /^(arrival|request|colour|slot)$/.test(axis);
  const marks = bottomAxis(
    x,
    bottom,
    axes[0],
    kind === "stacks" || isCounted(axes[0]) || isWhole(shapes, "x1", "x2"),
    axes[0] === "slot" ? 0.5 : 0,
  );
  const isWholeY =
    kind === "lanes" || isCounted(axes[1]) || isWhole(kind === "paths" ? dots : shapes, "y1", "y2");
  if (axes[1]) marks.push(...sideAxis(y, axes[1], { isWhole: isWholeY, hasGrid: kind !== "lanes" }));
  if (frame.backlog) marks.push(...sideAxis(panel.backlog, style.backlog ?? "", { count: 2, isWhole: true }));
  if (capacity)
    marks.push({
      kind: "line",
      points: [
        [LEFT, y(capacity)],
        [RIGHT, y(capacity)],
      ],
      stroke: "ink",
      opacity: 0.6,
    });
  if (now === undefined) return marks;
  return [
    ...marks,
    {
      kind: "line",
      points: [
        [x(now), top - 4],
        [x(now), bottom],
      ],
      stroke: GREY,
      width: 1.5,
    },
    { kind: "text", x: x(now) + 4, y: top + 2, text: "now", size: LABEL, anchor: "start" },
  ];
}

/** One solution, with its axes and its legend. */
export function sketchPanel(setting: PanelSetting, shapes: readonly Shape[]): Sketch {
  const panel = new Panel(setting, shapes);
  const foot = panel.bottom + (panel.isGraph ? 4 : FOOT);
  const legend = setting.overviewOf ? { marks: [], height: 0 } : setting.palette.legend(foot);
  const axes = panel.isGraph ? [] : axesOf(panel, setting, shapes);
  return { height: foot + legend.height, marks: [...axes, ...legend.marks, ...panel.marks, ...panel.labels] };
}
