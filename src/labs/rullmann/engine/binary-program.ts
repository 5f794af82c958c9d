/** A program over variables that are 0 or 1, solved by HiGHS, which is loaded on first use. */
import type loadHighs from 'highs';

/** Restarts, strong branching and the heuristics that solve programs of their own escape the limit on nodes. */
const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

let solver: ReturnType<typeof loadHighs> | undefined;

export class BinaryProgram {
  /** A feasible value for each variable. */
  readonly start: number[] = [];
  private readonly gains: number[] = [];
  private readonly rowStarts = [0];
  private readonly columns: number[] = [];
  private readonly coefficients: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];

  addColumn(gain: number, isSetAtStart: boolean): number {
    this.start.push(isSetAtStart ? 1 : 0);
    return this.gains.push(gain) - 1;
  }

  requireOneOf(columns: readonly number[]): void {
    this.addRow(columns, [], 1, 1);
  }

  /** No more of `these` are set than of `those`. */
  requireAtMost(these: readonly number[], those: readonly number[]): void {
    this.addRow(these, those, Number.NEGATIVE_INFINITY, 0);
  }

  /** The best solution within `mostNodes` of branch and bound. */
  async maximize(mostNodes: number): Promise<boolean[]> {
    const numCols = this.gains.length;
    const numRows = this.rowLower.length;
    if (numCols === 0) return [];
    solver ??= import('highs').then((module) => module.default());
    const highs = await solver.catch((error: unknown) => {
      // A download that failed may work the next time.
      solver = undefined;
      throw error;
    });
    const model = highs.createModel({
      numCols,
      numRows,
      sense: highs.constants.objectiveSense.maximize,
      colCost: this.gains,
      colLower: this.gains.map(() => 0),
      colUpper: this.gains.map(() => 1),
      rowLower: this.rowLower,
      rowUpper: this.rowUpper,
      matrix: {
        format: 'csr',
        numCols,
        numRows,
        starts: this.rowStarts,
        indices: this.columns,
        values: this.coefficients,
      },
      integrality: this.gains.map(() => highs.constants.variableType.integer),
    });
    try {
      model.options.set({ ...OPTIONS, mip_max_nodes: mostNodes });
      model.setSolution({ colValue: this.start });
      model.run();
      return Array.from(model.getSolution().colValue, (value) => value > 0.5);
    } finally {
      model.dispose();
    }
  }

  private addRow(added: readonly number[], subtracted: readonly number[], lower: number, upper: number): void {
    for (const [i, column] of [...added, ...subtracted].entries()) {
      this.columns.push(column);
      this.coefficients.push(i < added.length ? 1 : -1);
    }
    this.rowStarts.push(this.columns.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }
}
