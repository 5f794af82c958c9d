import type { TruthTable } from '../core/logic/truth-table.ts';

/** A table as a number in Verilog or FASM, such as `16'h8000`. Bit `a` is the value at address `a`. */
export function tableLiteral(table: TruthTable, inputCount: number): string {
  const digits = Array.from(table, (word) => word.toString(16).padStart(8, '0')).reverse();
  return `${1 << inputCount}'h${digits.join('').slice(-Math.ceil((1 << inputCount) / 4))}`;
}
