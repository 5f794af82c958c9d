import { boundarySources, firstLutSignal, type LutNetwork, type SignalId, signalCount } from '../network.ts';

/** Who reads each signal of a network. */
export interface Readers {
  /** For each signal, the outputs of the LUTs that read it: ascending, each once. */
  readonly luts: readonly (readonly SignalId[])[];
  /** 1 for each signal that an output, a flip-flop or a clock reads. */
  readonly boundary: Uint8Array;
}

export function findReaders(network: LutNetwork): Readers {
  const first = firstLutSignal(network);
  const luts = Array.from({ length: signalCount(network) }, (): SignalId[] => []);
  network.luts.forEach((lut, i) => {
    for (const input of lut.inputs) if (luts[input].at(-1) !== first + i) luts[input].push(first + i);
  });
  const boundary = new Uint8Array(luts.length);
  for (const source of boundarySources(network)) boundary[source] = 1;
  return { luts, boundary };
}
