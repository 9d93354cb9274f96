import { Minimax } from "../../modelling/games/minimax.js";
import { InputError } from "../../simulator/errors.js";
import type { GameRules, GameSpec } from "../../simulator/parts/game-rules.js";
import { canonicalForm, type Relations } from "./canonical.js";
import type { Arrival, Graph, GraphColoring } from "./model.js";
import { adjacencyOf } from "./revealed.js";

/** The game is PSPACE-complete. Around this size it takes minutes. */
export const MAX_GAME_VERTICES = 12;

/** The revealed graph with its colours, in the order of arrival. */
export class Painting {
  private form: ReturnType<typeof canonicalForm> | undefined;

  constructor(
    readonly relations: Relations = [],
    readonly colours: readonly number[] = [],
  ) {}

  get canonical(): ReturnType<typeof canonicalForm> {
    this.form ??= canonicalForm(this.relations);
    return this.form;
  }

  get coloursUsed(): number {
    return Math.max(-1, ...this.colours) + 1;
  }

  /** The legal colours for a new vertex, the new one last. */
  choices(neighbours: readonly number[]): number[] {
    return [...Array(this.coloursUsed + 1).keys()].filter((colour) =>
      neighbours.every((other) => this.colours[other] !== colour),
    );
  }

  with(neighbours: readonly number[], colour: number): Painting {
    const row = this.colours.map((other, vertex) =>
      neighbours.includes(vertex) ? 1 : other === colour ? 2 : 0,
    );
    return new Painting(extended(this.relations, row), [...this.colours, colour]);
  }
}

const extended = (relations: Relations, row: readonly number[]): Relations => [
  ...relations.map((old, vertex) => [...old, row[vertex]]),
  [...row, 0],
];

const bitsOf = (set: number, length: number): number[] =>
  Array.from({ length }, (_, bit) => (set >> bit) & 1);

/** Any of the earlier vertices may be the next one's neighbours. The referee refuses what the host has no room for. */
export const arrivalsOnward = (_: unknown, { length }: readonly Arrival[]): Arrival[] =>
  Array.from({ length: 2 ** length }, (_, set) => ({
    neighbours: bitsOf(set, length).flatMap((bit, vertex) => (bit ? [vertex] : [])),
  }));

/**
 * A turn is the new vertex's neighbours, by their ranks in the canonical order. The drawer is tied to no embedding:
 * any neighbours will do with which the revealed graph is still an induced subgraph of the host.
 */
export function colouringGame({
  setup,
  depth,
}: Pick<GameSpec<GraphColoring>, "setup" | "depth">): GameRules<GraphColoring, Painting> {
  if (setup.vertices > MAX_GAME_VERTICES) {
    throw new InputError(
      `the game can be solved for at most ${MAX_GAME_VERTICES} vertices, and this graph has ${setup.vertices}`,
    );
  }
  const adjacent = adjacencyOf(setup);
  const subgraphs = new Set<string>();
  for (let set = 0; set < 2 ** setup.vertices; set++) {
    const members = bitsOf(set, setup.vertices).flatMap((bit, vertex) => (bit ? [vertex] : []));
    subgraphs.add(
      canonicalForm(members.map((a) => members.map((b) => Number(adjacent(a).includes(b))))).code,
    );
  }

  /** The ways to extend each uncoloured graph, in its own canonical order. */
  const extensions = new Map<string, number[][]>();
  function neighbourhoods({ relations }: Painting): number[][] {
    const bare = relations.map((row) => row.map((relation) => relation % 2));
    const { order, code } = canonicalForm(bare);
    let rows = extensions.get(code);
    if (!rows) {
      const sorted = order.map((a) => order.map((b) => bare[a][b]));
      rows = Array.from({ length: 2 ** order.length }, (_, set) => bitsOf(set, order.length)).filter((row) =>
        subgraphs.has(canonicalForm(extended(sorted, row)).code),
      );
      extensions.set(code, rows);
    }
    return rows.map((row) => order.filter((_, rank) => row[rank]));
  }

  const byArrival = (position: Painting, turn: readonly number[]): number[] =>
    turn.map((rank) => position.canonical.order[rank]);
  const byRank = (position: Painting, neighbours: readonly number[]): number[] =>
    neighbours.map((vertex) => position.canonical.order.indexOf(vertex)).sort((a, b) => a - b);
  return {
    start: new Painting(),
    key: (position) => position.canonical.code,
    turns(position) {
      if (position.colours.length >= Math.min(depth, setup.vertices)) return [];
      return neighbourhoods(position)
        .map((neighbours) => byRank(position, neighbours))
        .sort((a, b) => b.length - a.length);
    },
    replies(position, turn: number[]) {
      const neighbours = byArrival(position, turn);
      return position.choices(neighbours).map((colour) => position.with(neighbours, colour));
    },
    ending({ canonical: { order }, relations, colours }) {
      const requests = order.map((vertex, rank) => ({
        neighbours: [...Array(rank).keys()].filter((other) => relations[vertex][order[other]] === 1),
      }));
      return { requests, solution: order.map((vertex) => colours[vertex]) };
    },
    *play(position, turn: number[]) {
      const neighbours = byArrival(position, turn);
      return position.with(neighbours, (yield { neighbours }).colour);
    },
    respond(reply) {
      let position = new Painting();
      return ({ neighbours }) => {
        position = reply(position, byRank(position, neighbours));
        return position.colours.at(-1) as number;
      };
    },
  };
}

const solved = new Map<string, ReturnType<typeof solveHost>>();

function solveHost(host: Graph): {
  rules: GameRules<GraphColoring, Painting>;
  minimax: Minimax<GraphColoring, Painting>;
  value: number;
} {
  const rules = colouringGame({ setup: host, depth: host.vertices });
  const minimax = new Minimax(rules, (position) => position.coloursUsed);
  return { rules, minimax, value: minimax.valueOf(rules.start) };
}

/** The solved game on a host graph. `value` is its online chromatic number. */
export function solvedGame(host: Graph): ReturnType<typeof solveHost> {
  const key = JSON.stringify(host);
  const game = solved.get(key) ?? solveHost(host);
  solved.set(key, game);
  return game;
}

/** What a player that solves the game `requires`: a size that takes seconds. */
export const smallHost = ({ vertices }: Graph): string | false =>
  vertices > 10 && "a host graph of at most 10 vertices";
