/** A tunable circuit written out in full, for tools that know nothing of tuning. */
import { type Aig, firstAndNode, type Literal, nodeCount } from '../../../core/logic/aig.ts';
import { firstLutSignal, type Lut, type LutNetwork, mapBoundary, type SignalId } from '../../../core/logic/network.ts';
import { tabulate } from '../../../core/logic/truth-table.ts';
import { withoutDeadGates } from './rebuild.ts';
import type { TunableNetwork } from './tunable-network.ts';

/** The tuning functions with an output `NODE[i]` for each address of a TLUT, and for each input of a TCON. */
export function tableFunctions({ network, tunings, functions }: TunableNetwork): Aig {
  const outputs = tunings.flatMap((tuning, lut) =>
    Array.from(tuning?.literals ?? [], (driver, i) => ({ name: `${network.luts[lut].name}[${i}]`, driver })),
  );
  return withoutDeadGates({ ...functions, outputs });
}

const MULTIPLEXER = tabulate(3, (address) => (address >> (1 + (address & 1))) & 1);

/** An ordinary network with the parameters as its last inputs. Each tuned node is a tree of multiplexers over its functions. */
export function genericNetwork(tunable: TunableNetwork): LutNetwork {
  const { network, tunings } = tunable;
  const functions = tableFunctions(tunable);
  const inputs = [...network.inputs, ...functions.inputs];
  const luts: Lut[] = [];
  const add = (lut: Lut): SignalId => inputs.length + network.flipFlops.length + luts.push(lut) - 1;
  const zero = add({ name: 'tuning0', inputs: [], table: Uint32Array.of(0) });
  const gateSignals = [zero, ...functions.inputs.map((_, i) => network.inputs.length + i)];
  const conjunction = (name: string, literals: readonly Literal[]): SignalId => {
    const active = literals.reduce((address, literal, i) => address | ((~literal & 1) << i), 0);
    const table = tabulate(literals.length, (address) => address === active);
    return add({ name, inputs: literals.map((literal) => gateSignals[literal >> 1]), table });
  };
  for (let node = firstAndNode(functions); node < nodeCount(functions); node++) {
    gateSignals.push(conjunction(`tuning${node}`, [...functions.fanins.subarray(2 * node, 2 * node + 2)]));
  }
  const bits = functions.outputs.map(({ name, driver }) => conjunction(name, [driver]));

  const signals = Array.from({ length: firstLutSignal(network) }, (_, signal) =>
    signal < network.inputs.length ? signal : signal + functions.inputs.length,
  );
  let nextBit = 0;
  for (const [i, lut] of network.luts.entries()) {
    const tuning = tunings[i];
    const read = lut.inputs.map((input) => signals[input]);
    let row = bits.slice(nextBit, nextBit + (tuning?.literals.length ?? 0));
    nextBit += row.length;
    const choose = (...inputs: SignalId[]): SignalId =>
      add({ name: `${lut.name}.${luts.length}`, inputs, table: MULTIPLEXER });
    if (tuning === undefined) signals.push(add({ ...lut, inputs: read }));
    else if (tuning.kind === 'connection')
      signals.push(read.reduce((other, source, input) => choose(row[input], other, source), zero));
    else {
      for (const select of read)
        row = row.filter((_, at) => at % 2 === 0).map((low, at) => choose(select, low, row[2 * at + 1]));
      signals.push(row[0]);
    }
  }
  return { ...mapBoundary(network, (signal) => signals[signal]), inputs, luts };
}
