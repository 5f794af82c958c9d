/** Turns truth tables into AND gates by Shannon expansion. */
import { type Aig, FALSE, type Literal, TRUE } from './aig.ts';
import { AigBuilder } from './aig-builder.ts';
import { firstLutSignal, type LutNetwork, mapBoundary } from './network.ts';
import { bitAt, type TruthTable } from './truth-table.ts';

export function buildTable(builder: AigBuilder, table: TruthTable, inputs: ArrayLike<Literal>): Literal {
  const cofactors = new Int32Array(1 << inputs.length);
  for (let address = 0; address < cofactors.length; address++)
    cofactors[address] = bitAt(table, address) ? TRUE : FALSE;
  for (let input = 0; input < inputs.length; input++) {
    for (let i = 0; i < cofactors.length >> (input + 1); i++) {
      cofactors[i] = builder.mux(inputs[input], cofactors[2 * i], cofactors[2 * i + 1]);
    }
  }
  return cofactors[0];
}

export function networkToAig(network: LutNetwork): Aig {
  const builder = new AigBuilder(firstLutSignal(network));
  const literals = Array.from({ length: firstLutSignal(network) }, (_, signal) => builder.variable(signal));
  for (const { table, inputs } of network.luts) {
    const operands = inputs.map((signal) => literals[signal]);
    literals.push(buildTable(builder, table, operands));
  }
  return builder.finish(mapBoundary(network, (signal) => literals[signal]));
}
