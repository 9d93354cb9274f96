import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import { createRandom } from "../src/simulator/random.js";
import { tableFrom } from "../src/tools/engine/stored/automaton-file.js";
import { Board, sidesOf } from "../src/tools/prove/board.js";
import { maximumCycleRatio, type RatioGraph } from "../src/tools/prove/cycle-ratio.js";
import { classified } from "../src/tools/prove/fixed-policy.js";
import { Pace } from "../src/tools/prove/pace.js";
import { Product } from "../src/tools/prove/product.js";
import {
  type Figure,
  inScratchFolder,
  measureCommand,
  ROOT,
  ratioFigure,
  round,
  secondsOf,
} from "./measure.js";

const SERVERS = "examples/k-server.ts";

const upTo = (count: number): number[] => [...Array(count).keys()];

const threeServers = (points: number) => ({
  setup: { start: [0, 1, 2] },
  moves: upTo(points).map((point) => ({ point })),
});

function randomGraph(nodes: number, degree: number): RatioGraph {
  const random = createRandom(1, "graph");
  const drawn = (low: number, high: number): number[] =>
    upTo(nodes * degree).map(() => random.int(low, high));
  return {
    first: upTo(nodes + 1).map((node) => node * degree),
    to: Int32Array.from(drawn(0, nodes - 1)),
    top: Float64Array.from(drawn(0, 100)),
    bottom: Float64Array.from(drawn(1, 100)),
  };
}

/** The graph on which `prove` solves a policy of an example. */
async function graphOf(
  example: string,
  policy: string,
  alphabet: { setup: object; moves: object[] },
): Promise<RatioGraph> {
  // The examples import the built package, so their policies are proved by that.
  const { loadModel, prove } = await import("hindsight-sim");
  const model = await loadModel(join(ROOT, example));
  const { certificate } = await prove({ problem: model, policy, ...alphabet });
  if (certificate?.kind !== "potential") throw new Error(`${policy} is not proved`);
  const [board, pace] = [new Board(model.problem, certificate.alphabet), new Pace()];
  const offline = classified(board.offline(pace), pace).automaton;
  return new Product(
    { ...sidesOf(board, offline), online: tableFrom(certificate.table, board.letters) },
    pace,
  ).graph;
}

async function besideBoost(name: string, graph: RatioGraph, boost: string, file: string): Promise<Figure> {
  const { first, to, top, bottom } = graph;
  const nodes = upTo(first.length - 1);
  const lines = nodes.flatMap((from) =>
    upTo(first[from + 1] - first[from]).map((at) =>
      [from, ...[to, top, bottom].map((part) => part[first[from] + at])].join(" "),
    ),
  );
  writeFileSync(file, `${nodes.length} ${to.length}\n${lines.join("\n")}\n`);
  const [own, other, ratios]: number[][] = [[], [], []];
  const solve = (): void => {
    const [p, q] = maximumCycleRatio(graph, new Pace()).ratio;
    ratios[0] = p / q;
  };
  for (let turn = 0; turn < 7; turn++) {
    own.push(await secondsOf(solve));
    const [ratio, seconds] = spawnSync(boost, [file], { encoding: "utf8" }).stdout.split(" ").map(Number);
    ratios[1] = ratio;
    other.push(seconds);
  }
  const figure = ratioFigure(
    `${name}, ${to.length.toLocaleString("en")} edges: the solver over Boost's`,
    [median(own), median(other)],
    { atMost: 2 },
  );
  return { ...figure, measured: `${figure.measured}; the ratios ${ratios.map(round).join(" and ")}` };
}

async function* inFolder(folder: string): AsyncGenerator<Figure> {
  const [boost, file, proof] = ["boost", "input.json", "proof.json"].map((name) => join(folder, name));
  if (
    spawnSync("g++", ["-O2", "-DNDEBUG", "-o", boost, join(ROOT, "bench/boost-cycle-ratio.cpp")]).status !== 0
  )
    yield {
      figure: "The solver beside Boost's",
      measured: "not measured: install g++ and libboost-graph-dev",
    };
  else {
    yield await besideBoost("A random graph", randomGraph(200_000, 5), boost, file);
    yield await besideBoost(
      "Double Coverage on 8 points",
      await graphOf(SERVERS, "double-coverage", threeServers(8)),
      boost,
      file,
    );
    const pages = { setup: { slots: 5 }, moves: upTo(7).map((page) => ({ page })) };
    yield await besideBoost(
      "FIFO with 5 of 7 pages",
      await graphOf("examples/paging.ts", "fifo", pages),
      boost,
      file,
    );
  }

  for (const [figure, points, flags] of [
    ["Double Coverage with three servers on 12 points", 12, "--policy double-coverage "],
    ["The best policy for three servers on 7 points", 7, ""],
  ] as const) {
    writeFileSync(file, JSON.stringify(threeServers(points)));
    const proving = await measureCommand(`prove ${SERVERS} ${flags}--input`, file, "--save", proof);
    const checking = await measureCommand(`verify --problem ${SERVERS}`, proof);
    const { fraction, nodes = 0, edges = 0 } = proving.row;
    yield {
      figure: `${figure}: \`prove\`, and then \`verify\``,
      measured: `${fraction}; ${nodes.toLocaleString("en")} nodes, ${edges.toLocaleString("en")} edges; ${proving.cost}; ${checking.cost}`,
      target: "3, in 60 s and 2 GB",
      isMet:
        fraction === "3" &&
        checking.row.valid &&
        proving.seconds + checking.seconds <= 60 &&
        Math.max(proving.megabytes, checking.megabytes) <= 2000,
    };
  }
}

export const proofs = inScratchFolder(inFolder);
