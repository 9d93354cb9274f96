import { type Frame, isNote, type Shape, type Style } from "../tools/drawing/scene.js";
import { bottomAxis, FOOT, LEFT, RIGHT, type Scale, scaleOf, sideAxis } from "./axes.js";
import { wrap } from "./format.js";
import { letteringOn, type Palette, ramp } from "./palette.js";
import { type Lettering, type Mark, type Paint, type Sketch, widthOf } from "./sketch.js";
import { WIDTH } from "./svg.js";
import { symbolMark } from "./symbols.js";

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
const NOTE_LINE = 16;

/** The most room that the names of lanes get. */
const WIDEST_NAME = 110;

const GREY = "#7f8b9b";

/** The height of the backlog, and the room above it for its name. */
const [STRIP, STRIP_HEAD] = [56, 30];

/** Of more labels on dots than this, none is written. */
const FEW_DOTS = 40;

/** From the back to the front. */
const ORDER: readonly Shape["type"][] = ["outline", "box", "rule", "line", "route", "dot"];

class Panel {
  readonly marks: Mark[] = [];
  readonly labels: Lettering[] = [];
  readonly x: Scale;
  readonly y: Scale;
  readonly backlog: Scale;
  readonly left: number;
  readonly top: number;
  /** The lower edge of the plot, and that of the backlog below it. */
  readonly ground: number;
  readonly bottom: number;
  readonly isGraph: boolean;
  private readonly dots: number;
  private readonly rules: number;
  private readonly labelledDots: number;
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
    this.ground = ground;
    this.left = Math.max(
      LEFT,
      ...(style.names ?? []).map((name) => Math.min(widthOf(name), WIDEST_NAME) + 10),
    );
    const margin = style.kind === "lanes" ? 6 : inset;
    this.x = this.isGraph
      ? scaleOf(frame.x, WIDTH / 2 - 130, WIDTH / 2 + 130)
      : scaleOf(frame.x, this.left + margin, RIGHT - margin);
    this.y = scaleOf(frame.y, ground - inset, this.top + inset);
    this.bottom = ground + (frame.backlog ? STRIP + STRIP_HEAD : 0);
    this.backlog = scaleOf([0, frame.backlog ?? 1], this.bottom, this.bottom - STRIP);
    [this.dots, this.rules] = ["dot", "rule"].map(
      (kind) => shapes.filter(({ type }) => type === kind).length,
    );
    this.labelledDots = shapes.filter(({ type, label }) => type === "dot" && label !== undefined).length;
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
    const { type, step, cover, label, group, isSpoilt } = shape;
    const rect = this.rectOf(shape, this.y);
    const hasRoom = rect.w >= 5 && rect.h >= 4;
    if (type === "outline")
      this.marks.push({ ...rect, stroke: paint, width: 1.3, opacity: step < 0 ? 0.3 : undefined, tip });
    else if (isSpoilt)
      this.marks.push(
        { ...rect, fill: paint, opacity: 0.3, tip },
        ...(hasRoom ? [symbolMark("cross", { x: rect.x + rect.w, y: rect.y, r: 3.5 }, "ink")] : []),
      );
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

    if (label === undefined || (type === "outline" && step >= 0 && this.boxed.has(step))) return;
    const size = [LABEL, LABEL - 1].find((each) => {
      const length = widthOf(label, each) + 2;
      return (length <= rect.w && each <= rect.h + 1) || (length <= rect.h && each <= rect.w);
    });
    if (size === undefined) return;
    const [x, y] = [rect.x + rect.w / 2, rect.y + rect.h / 2];
    const fill = type === "box" && !isSpoilt ? letteringOn(paint) : undefined;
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

  private addDot({ x1, y1, step, label, symbol }: Shape, paint: Paint, tip?: string): void {
    const [x, y] = [this.x(x1), this.y(y1)];
    const r = this.isGraph && this.dots <= FEW_DOTS ? 11 : this.dots > 100 ? 2.5 : 4.5;
    if (step < 0 && !symbol)
      this.marks.push({ kind: "rect", x: x - r, y: y - r, w: 2 * r, h: 2 * r, fill: "ink" });
    else this.marks.push(symbolMark(symbol, { x, y, r }, paint, tip));
    if (label === undefined || this.labelledDots > FEW_DOTS) return;
    const isAtEdge = x + 6 + widthOf(label, LABEL) > WIDTH;
    const text: Lettering = this.isGraph
      ? { kind: "text", x, y, text: label, size: LABEL, fill: symbol ? undefined : letteringOn(paint) }
      : {
          kind: "text",
          x: isAtEdge ? x - 6 : x + 6,
          y: y - 10,
          text: label,
          size: LABEL,
          anchor: isAtEdge ? "end" : "start",
        };
    const startOf = (each: Lettering): number =>
      each.x - (each.anchor === "start" ? 0 : widthOf(each.text, LABEL));
    const taken = this.labels.findIndex(
      (other) =>
        (this.isGraph || other.anchor) &&
        startOf(other) < startOf(text) + widthOf(label, LABEL) &&
        startOf(text) < startOf(other) + widthOf(other.text, LABEL) &&
        Math.abs(other.y - text.y) < LABEL,
    );
    const other = this.labels[taken];
    if (!other) this.labels.push(text);
    else if (
      !this.isGraph &&
      other.text !== label &&
      Math.hypot(other.x - text.x, other.y - text.y) < 2 * r
    ) {
      // The dots hide each other, so the one label counts the others.
      const [, first, others = 0] = /^(.*?)(?: \+(\d+))?$/s.exec(other.text) as string[];
      this.labels[taken] = { ...other, text: `${first} +${Number(others) + 1}` };
    }
  }

  private addLine({ type, x1, y1, x2, y2, step, stroke }: Shape, paint: Paint, tip?: string): void {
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
    else if (stroke === "dashed")
      this.marks.push({
        kind: "line",
        points,
        stroke: type === "line" ? paint : GREY,
        width: 1.3,
        isDashed: true,
        tip,
      });
    else if (stroke === "thick")
      this.marks.push({ kind: "line", points, stroke: paint, width: 7, opacity: 0.55, tip });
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
  const { kind, axes, capacity, names } = style;
  const { x, y, left, top, bottom } = panel;
  const dots = shapes.filter(({ type }) => type === "dot");
  const isWhole = (some: readonly Shape[], ...fields: ("x1" | "x2" | "y1" | "y2")[]): boolean =>
    some.length > 0 && some.every((shape) => fields.every((field) => Number.isInteger(shape[field])));
  // Arrivals are counted, whatever is drawn between them.
  const isCounted = (axis: string): boolean => /^(arrival|customer|request|colour|slot)$/.test(axis);
  const marks = bottomAxis(
    x,
    bottom,
    axes[0],
    kind === "stacks" || isCounted(axes[0]) || isWhole(shapes, "x1", "x2"),
    axes[0] === "slot" ? 0.5 : 0,
  );
  const isWholeY =
    kind === "lanes" || isCounted(axes[1]) || isWhole(kind === "paths" ? dots : shapes, "y1", "y2");
  if (axes[1] || names)
    marks.push(...sideAxis(y, axes[1], { isWhole: isWholeY, hasGrid: kind !== "lanes", left, names }));
  if (frame.backlog)
    marks.push(...sideAxis(panel.backlog, style.backlog ?? "", { count: 2, isWhole: true, left }));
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

/** A sketch, with the scales on which it is drawn. */
export interface DrawnPanel extends Pick<Panel, "x" | "y" | "top" | "ground"> {
  readonly sketch: Sketch;
}

/** One solution, with its axes, its legend and its note. */
export function drawPanel(setting: PanelSetting, all: readonly Shape[]): DrawnPanel {
  const shapes = all.filter((shape) => !isNote(shape));
  const panel = new Panel(setting, shapes);
  const foot = panel.bottom + (panel.isGraph ? 4 : FOOT);
  const legend = setting.overviewOf ? { marks: [], height: 0 } : setting.palette.legend(foot, shapes);
  const axes = panel.isGraph ? [] : axesOf(panel, setting, shapes);
  const note = wrap(all.find(isNote)?.label ?? "", (WIDTH - 16) / widthOf("x", LABEL)).map(
    (text, line): Mark => ({
      kind: "text",
      x: 8,
      y: foot + legend.height + NOTE_LINE * (line + 0.6),
      text,
      anchor: "start",
      size: LABEL,
    }),
  );
  const height = foot + legend.height + NOTE_LINE * note.length + (note.length > 0 ? 4 : 0);
  const { x, y, top, ground } = panel;
  return {
    x,
    y,
    top,
    ground,
    sketch: { height, marks: [...axes, ...legend.marks, ...note, ...panel.marks, ...panel.labels] },
  };
}

export const sketchPanel = (setting: PanelSetting, shapes: readonly Shape[]): Sketch =>
  drawPanel(setting, shapes).sketch;
