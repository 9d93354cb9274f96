// A run beside its optimum, with a slider over its prefixes.

import { counted, figure } from "../base/text.js";
import type { Drawing, FramedSides } from "../tools/drawing/drawing.js";
import type { Stage } from "../tools/drawing/stages.js";
import { sketchCurve } from "./curve.js";
import type { Exports } from "./exports.js";
import { span } from "./format.js";
import { Palette } from "./palette.js";
import { type PanelSetting, sketchPanel } from "./panel.js";
import { offlineCaption } from "./play-text.js";
import { type Captioned, Reel, sketchMarkup } from "./reel.js";
import { commandMarkup, escapeMarkup as text } from "./svg.js";

const OVERVIEW =
  "Overview: a cell is as strong as it is full, and its colour runs from blue to orange with the order of arrival.";

const BANDS = "A pale band is a prefix whose optimum is only bounded. Its ratio lies somewhere in the band.";

/** Where the prefixes were not played, the slider has so many stops. */
const STOPS = 40;

/** A stage without a value is a part of the whole run's pictures. */
type Stop = Omit<Stage, "value"> & Partial<Pick<Stage, "value">>;

function stopsOf({ run, stages, pairs: [{ online, offline }] }: Drawing): Stop[] {
  const count = Math.min(run.requests, STOPS);
  const parts = Array.from({ length: stages ? Math.min(count, 1) : count }, (_, stop): Stop => {
    const requests = Math.floor((stop * run.requests) / count);
    const [ours, theirs] = [online, offline].map((shapes) =>
      shapes.filter(({ step, isBacklog }) => step < requests && !isBacklog),
    );
    return { requests, online: ours, offline: theirs };
  });
  return [...parts, ...(stages ?? []), { ...run, online, offline }];
}

function sidesOf({ run }: Drawing, setting: PanelSetting, stop: Stop): Captioned[] {
  const { value, optimum, requests } = stop;
  const part = requests === 0 ? "before any request" : `its part for the first ${requests}`;
  const captions =
    value === undefined
      ? [`${run.policy}, ${part}`, `Offline solution, ${part}`]
      : [
          `${run.policy}: ${figure(value)}`,
          optimum ? offlineCaption(optimum, run.objective) : "The optimum is not known",
        ];
  return [stop.online, stop.offline].map((shapes, side) => ({
    caption: captions[side],
    sketch: sketchPanel(setting, shapes),
  }));
}

function statusOf({ run, requests: listed }: Drawing, { requests, value, optimum, ratio }: Stop): string {
  const count = `${requests} of ${counted(run.requests, "request")}`;
  const last =
    listed?.[requests - 1] === undefined ? "" : ` The last is #${requests - 1}: ${listed[requests - 1]}.`;
  if (requests === 0) return `${count}.`;
  if (value === undefined)
    return `${count}, as parts of the whole run's two solutions. This prefix was not played by itself, so it has no figures.${last}`;
  const against = optimum && ratio ? `, optimum ${span(optimum)}, ratio ${span(ratio)}` : "";
  return `${count}: value ${figure(value)}${against}.${last}`;
}

export function runMarkup(exports: Exports, title: string, drawing: Drawing, isOpen: boolean): string {
  const { run, pairs, legend = "", requests } = drawing;
  const stops = stopsOf(drawing);
  const palette = new Palette([...pairs, ...stops].flatMap(({ online, offline }) => [online, offline]));
  const settingOf = ({ frame, scale }: FramedSides): PanelSetting => ({
    style: drawing,
    frame,
    palette,
    requests,
    overviewOf: scale === "overview" ? run.requests : undefined,
  });
  const points = stops.flatMap(({ requests: count, ratio }) => (ratio ? { requests: count, ratio } : []));
  const curveAt = (shown?: number): Captioned[] =>
    points.length > 1
      ? [{ caption: "The ratio if the input ended there", sketch: sketchCurve(points, shown) }]
      : [];
  const reel = new Reel();
  const frames = stops.map((stop) => ({
    requests: stop.requests,
    status: text(statusOf(drawing, stop)),
    shots: [...sidesOf(drawing, settingOf(pairs[0]), stop), ...curveAt(stop.requests)].map((each) =>
      reel.shot(each),
    ),
  }));

  const [main, ...others] = pairs.map((pair) => {
    const figures = sidesOf(drawing, settingOf(pair), { ...run, ...pair }).map((side, at) =>
      sketchMarkup(exports, `${title} ${pair.scale} ${at === 0 ? "online" : "offline"}`, side),
    );
    const colours = palette.hasGroups ? "" : " A request has the same colour on both sides.";
    const caption =
      pair.scale === "overview"
        ? OVERVIEW
        : `${pair.scale === "whole" ? "" : "Close-up of the beginning. "}${legend}${colours}`;
    return `<div class="figures">${figures.join("")}</div><p class="tools">${text(caption.trim())}</p>`;
  });
  const isOpenSomewhere = points.some(({ ratio }) => ratio.lower < ratio.upper);
  const curve = curveAt().map(
    (each) =>
      `<div class="figures">${sketchMarkup(exports, `${title} ratio`, each)}</div>${isOpenSomewhere ? `<p class="tools">${BANDS}</p>` : ""}`,
  );
  const facts = `${run.source}, seed ${run.seed}: ${counted(run.requests, "request")}, ratio ${span(run.ratio)}, optimum ${span(run.optimum)} by ${run.optimum.method}.`;
  const command = drawing.command
    ? `<p class="tools">This command prints these figures:</p>${commandMarkup(drawing.command)}`
    : "";
  const most = frames.length - 1;
  const slider = `<div class="slider"><label>Requests <input type="range" autocomplete="off" min="0" max="${most}" value="${most}" aria-valuetext="${Number(run.requests)}"></label><output>${frames[frames.length - 1].status}</output></div>`;
  return `<details class="run" data-ratio="${Number(run.ratio.lower)}"${isOpen ? " open" : ""}><summary>${text(title)}</summary><p>${text(facts)}</p>${slider}<div class="stage">${main}${curve.join("")}</div>${others.join("")}${command}${reel.script({ frames })}</details>`;
}
