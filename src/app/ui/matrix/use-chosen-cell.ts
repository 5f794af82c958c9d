import { useEffect, useState } from 'react';
import { NONE } from '../../../core/support/id.ts';
import type { Cell } from './draw-matrix.ts';

/**
 * The entry of a matrix that is shown in detail: the user's, if there is one. A selection made anywhere chooses
 * its row or column, unless the entry is in that already. What is left open follows the matching.
 */
export function useChosenCell(selectedRow: number, selectedColumn: number) {
  const [chosen, choose] = useState<Partial<Cell>>([]);
  useEffect(() => {
    if (selectedRow === NONE && selectedColumn === NONE) return;
    choose((known) => {
      const isThere = known[0] === selectedRow || known[1] === selectedColumn;
      return isThere ? known : selectedRow === NONE ? [undefined, selectedColumn] : [selectedRow];
    });
  }, [selectedRow, selectedColumn]);

  /** `matched` has a column for each row. */
  const resolve = (matched: Int32Array, fallbackRow: number): Cell => {
    const row = chosen[0] ?? (chosen[1] === undefined ? fallbackRow : Math.max(0, matched.indexOf(chosen[1])));
    return [row, chosen[1] ?? Math.max(0, matched[row] ?? 0)];
  };
  return { resolve, choose, isHeld: chosen.length > 0 };
}
