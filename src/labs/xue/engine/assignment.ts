/**
 * The Kuhn-Munkres algorithm by shortest augmenting paths (Jonker and Volgenant, 1987). It reuses its arrays, since
 * Xue's similarities take millions of small matchings.
 */
import { NONE } from '../../../core/support/id.ts';

export class Assignment {
  /** Row by row. The caller fills it before each `maximize`. */
  readonly weights: Float64Array;
  readonly columnOf: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly price: Float64Array;
  private readonly distance: Float64Array;
  private readonly reachedFrom: Int32Array;
  /** The columns, with those that the current search has settled at the end. */
  private readonly order: Int32Array;

  constructor(mostRows: number, mostColumns: number) {
    this.weights = new Float64Array(mostRows * mostColumns);
    this.columnOf = new Int32Array(mostRows);
    this.rowOf = new Int32Array(mostColumns);
    this.price = new Float64Array(mostColumns);
    this.distance = new Float64Array(mostColumns);
    this.reachedFrom = new Int32Array(mostColumns);
    this.order = new Int32Array(mostColumns);
  }

  /**
   * Gives each row a column of its own, and returns the greatest total weight. Needs `rows <= columns`.
   * `onRow` sees the best assignment of the rows so far, each time one is added.
   */
  maximize(rows: number, columns: number, onRow?: (columnOf: Int32Array) => void): number {
    for (let column = 0; column < columns; column++) {
      this.rowOf[column] = NONE;
      this.price[column] = 0;
    }
    for (let row = 0; row < rows; row++) {
      this.augment(row, columns);
      onRow?.(this.columnOf.subarray(0, row + 1));
    }
    let total = 0;
    for (let row = 0; row < rows; row++) total += this.weights[row * columns + this.columnOf[row]];
    return total;
  }

  private augment(newRow: number, columns: number): void {
    const { weights, columnOf, rowOf, price, distance, reachedFrom, order } = this;
    for (let column = 0; column < columns; column++) {
      order[column] = column;
      distance[column] = Number.POSITIVE_INFINITY;
    }
    let open = columns;
    let row = newRow;
    let offset = 0;
    let nearest = NONE;
    while (row !== NONE) {
      const base = row * columns;
      let least = Number.POSITIVE_INFINITY;
      let place = 0;
      for (let i = 0; i < open; i++) {
        const column = order[i];
        const through = offset + price[column] - weights[base + column];
        let reach = distance[column];
        if (through < reach) {
          reach = through;
          distance[column] = through;
          reachedFrom[column] = row;
        }
        if (reach <= least && (reach < least || rowOf[column] === NONE)) {
          least = reach;
          place = i;
        }
      }
      nearest = order[place];
      order[place] = order[--open];
      order[open] = nearest;
      row = rowOf[nearest];
      if (row !== NONE) offset = least - price[nearest] + weights[row * columns + nearest];
    }
    for (let i = open + 1; i < columns; i++) price[order[i]] += distance[nearest] - distance[order[i]];
    for (let column = nearest; row !== newRow; ) {
      row = reachedFrom[column];
      const released = columnOf[row];
      rowOf[column] = row;
      columnOf[row] = column;
      column = released;
    }
  }
}
