// The linear program of a randomized policy. It has a variable for the probability of reaching a position and taking an option
// there, a row for each branch, which passes on all that reaches it, and a row for each input, whose expected value it bounds.
import type { Highs } from "highs";
import type { Problem } from "../../simulator/problem.js";
import type { Branch, GameNode } from "./unfold.js";
import { OutOfBudget } from "./watch.js";

/** The solver's memory sets this limit. */
const MAX_COLUMNS = 2_000_000;

/** Less than this is taken for the solver's noise. */
const NOISE = 1e-11;

/** The solver cannot weigh a value of more than so many optima, so it counts as so many. A policy can hardly ever afford either. */
const HUGE = 1e8;

const UNSOLVED = "the linear program could not be solved";

const [NO_INPUT, SEVERAL] = [-1, -2];

export interface Saddle {
  /** The policy: for each option of a branch a weight, of which some is positive. */
  weightsAt(branch: Branch): number[];
  /** The adversary: a weight for each input. They are the dual values, and Yao's distribution. */
  readonly weights: readonly number[];
}

/** Where only one input is left, the policy's best option is plain. The program needs no variable for that. */
class Plain {
  private readonly sole: Int32Array;
  private readonly best: Float64Array;

  constructor(
    nodes: readonly GameNode[],
    private readonly sign: number,
  ) {
    [this.sole, this.best] = [new Int32Array(nodes.length), new Float64Array(nodes.length)];
    for (const { index, end, branches } of nodes) {
      this.sole[index] = branches
        .map((branch) => this.inputOf(branch))
        .reduce(together, end?.input ?? NO_INPUT);
      this.best[index] = branches.reduce((sum, branch) => sum + this.valueOf(branch), end?.value ?? 0);
    }
  }

  inputOf({ options }: Branch): number {
    return options.map(({ index }) => this.sole[index]).reduce(together);
  }

  optionOf({ options }: Branch): GameNode {
    const loss = ({ index }: GameNode): number => this.sign * this.best[index];
    return options.reduce((best, option) => (loss(option) < loss(best) ? option : best));
  }

  valueOf(branch: Branch): number {
    return this.best[this.optionOf(branch).index];
  }
}

const together = (one: number, other: number): number =>
  one === NO_INPUT || one === other ? other : other === NO_INPUT ? one : SEVERAL;

/** Solves for the least c such that each input's expected cost is at most c times its `optima`; for a profit, for the greatest such share. */
export function saddleOf(
  highs: Highs,
  objective: Problem["objective"],
  nodes: readonly GameNode[],
  optima: readonly number[],
  seconds: number,
): Saddle {
  const sign = objective === "min" ? 1 : -1;
  const plain = new Plain(nodes, sign);
  const units = optima.map((optimum) => optimum || 1);
  const open = nodes.flatMap(({ branches }) =>
    branches.filter((branch) => plain.inputOf(branch) === SEVERAL),
  );
  const rows = new Map(open.map((branch, at) => [branch, optima.length + at]));
  const [starts, indices, values]: number[][] = [[0], [], []];
  const enter = (row: number, value: number): void => {
    if (row < 0 || value === 0) return;
    indices.push(row);
    values.push(row < optima.length ? sign * Math.min(HUGE, value / units[row]) : value);
  };
  const addColumn = ({ end, branches }: GameNode, from = NO_INPUT): void => {
    enter(from, 1);
    if (end) enter(end.input, end.value);
    for (const branch of branches) {
      const row = rows.get(branch);
      enter(row ?? plain.inputOf(branch), row === undefined ? plain.valueOf(branch) : -1);
    }
    if (starts.push(indices.length) > MAX_COLUMNS) throw new OutOfBudget("the linear program grew too large");
  };

  // The first column is c, and the second the start, which is certain.
  for (const [input, optimum] of optima.entries()) enter(input, -optimum);
  starts.push(indices.length);
  addColumn(nodes[nodes.length - 1]);
  const columns = new Map<Branch, number>();
  for (const [branch, row] of rows) {
    columns.set(branch, starts.length - 1);
    for (const option of branch.options) addColumn(option, row);
  }

  const [numCols, numRows] = [starts.length - 1, optima.length + rows.size];
  const program = highs.createModel();
  try {
    program.options.set({
      output_flag: false,
      solver: "simplex",
      small_matrix_value: 1e-12,
      time_limit: Math.min(seconds, 1e9),
    });
    program.passModel({
      numCols,
      numRows,
      colCost: new Float64Array(numCols).fill(sign, 0, 1),
      colLower: new Float64Array(numCols).fill(1, 1, 2),
      colUpper: new Float64Array(numCols).fill(highs.infinity).fill(1, optima.some(Boolean) ? 1 : 0, 2),
      rowLower: new Float64Array(numRows).fill(-highs.infinity, 0, optima.length),
      rowUpper: new Float64Array(numRows),
      matrix: { format: "csc", numRows, numCols, starts, indices, values },
    });
    const { modelStatus } = program.run();
    if (modelStatus === highs.constants.modelStatus.timeLimit) throw new OutOfBudget("the time ran out");
    if (modelStatus !== highs.constants.modelStatus.optimal) throw new OutOfBudget(UNSOLVED);
    const { colValue, rowDual } = program.getSolution();
    return {
      weights: units.map((unit, input) => (-rowDual[input] > NOISE ? -rowDual[input] / unit : 0)),
      weightsAt(branch) {
        const column = columns.get(branch);
        const flows = branch.options.map((_, at) =>
          column !== undefined && colValue[column + at] > NOISE ? colValue[column + at] : 0,
        );
        const best = flows.some(Boolean) ? undefined : plain.optionOf(branch);
        return best ? branch.options.map((option) => Number(option === best)) : flows;
      },
    };
  } catch (error) {
    throw (error as Error).name === "HighsError" ? new OutOfBudget(UNSOLVED) : error;
  } finally {
    program.dispose();
  }
}
