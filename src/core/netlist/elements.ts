import {
  boundarySources,
  firstLutSignal,
  type Lut,
  type LutNetwork,
  mapBoundary,
  type SignalId,
  signalCount,
} from '../logic/network.ts';
import { rewire } from '../logic/truth-table.ts';
import { NONE } from '../support/id.ts';

const BUFFER = 0b10;

/**
 * Puts a network in the shape of elements, changing nothing else about its mapping: buffers become wires, LUTs
 * that nothing reads go, no LUT reads a signal twice, and each flip-flop gets a LUT of its own.
 */
export function formElements(network: LutNetwork): LutNetwork {
  return giveFlipFlopsLuts(sweep(absorbBuffers(network)));
}

/** Leaves the buffers in place, without readers. */
function absorbBuffers(network: LutNetwork): LutNetwork {
  const first = firstLutSignal(network);
  const alias = new Int32Array(signalCount(network)).map((_, signal) => signal);
  const luts = network.luts.map(({ name, inputs: read, table }, i): Lut => {
    const sources = read.map((signal) => alias[signal]);
    const inputs = sources.filter((signal, input) => sources.indexOf(signal) === input);
    const pinOfInput = sources.map((signal) => inputs.indexOf(signal));
    const lut = {
      name,
      inputs,
      table: inputs.length === read.length ? table : rewire(table, pinOfInput, inputs.length),
    };
    if (inputs.length === 1 && lut.table[0] === BUFFER) alias[first + i] = inputs[0];
    return lut;
  });
  return { ...mapBoundary(network, (signal) => alias[signal]), luts };
}

function sweep(network: LutNetwork): LutNetwork {
  const first = firstLutSignal(network);
  const live = new Uint8Array(signalCount(network));
  for (const signal of boundarySources(network)) live[signal] = 1;
  for (let i = network.luts.length - 1; i >= 0; i--) {
    if (live[first + i]) for (const input of network.luts[i].inputs) live[input] = 1;
  }
  let next = 0;
  const renumbered = Int32Array.from(live, (isLive, signal) => (signal < first || isLive ? next++ : NONE));
  const luts = network.luts
    .filter((_, i) => live[first + i])
    .map((lut) => ({ ...lut, inputs: lut.inputs.map((signal) => renumbered[signal]) }));
  return { ...mapBoundary(network, (signal) => renumbered[signal]), luts };
}

/** An element has one output, so a flip-flop whose data has other readers passes it through a LUT. */
export function giveFlipFlopsLuts(network: LutNetwork): LutNetwork {
  const first = firstLutSignal(network);
  const readers = new Int32Array(signalCount(network));
  for (const signal of boundarySources(network)) readers[signal]++;
  for (const lut of network.luts) for (const input of lut.inputs) readers[input]++;
  const luts = [...network.luts];
  const flipFlops = network.flipFlops.map((flipFlop) => {
    if (flipFlop.data >= first && readers[flipFlop.data] === 1) return flipFlop;
    const data: SignalId = first + luts.length;
    luts.push({ name: `${flipFlop.name}.next`, inputs: [flipFlop.data], table: Uint32Array.of(BUFFER) });
    return { ...flipFlop, data };
  });
  return { ...network, flipFlops, luts };
}
