/** Reading netlists that a test spells out, and judging what they compute. */

import type { Aig } from '../../src/core/logic/aig.ts';
import { type Boundary, boundarySources, firstLutSignal, type LutNetwork } from '../../src/core/logic/network.ts';
import { projectionWord, simulateAig } from '../../src/core/logic/simulate.ts';
import { bitAt } from '../../src/core/logic/truth-table.ts';
import type { DesignFile } from '../../src/formats/design-file.ts';
import { loadDesign } from '../../src/formats/load-design.ts';
import { readDesign } from '../../src/formats/read-design.ts';

export function readText(fileName: string, ...lines: string[]) {
  return readDesign(fileName, new TextEncoder().encode(lines.join('\n')));
}

/** As `readText`, for any format. `sources` are further files, by name. */
export function loadText(
  name: string,
  text: string,
  settings: Partial<DesignFile> = {},
  sources: Record<string, string> = {},
) {
  const file = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
  return loadDesign({
    ...file(name, text),
    ...settings,
    sources: Object.entries(sources).map((entry) => file(...entry)),
  });
}

/** For each output and then each flip-flop's input and clock, its values by address; the first input is the lowest bit. */
export function aigColumns(aig: Aig): string[] {
  const count = firstLutSignal(aig);
  const columns = boundarySources(aig).map(() => '');
  for (let word = 0; 32 * word < 1 << count; word++) {
    const words = Array.from({ length: count }, (_, input) => projectionWord(input, word));
    for (const [i, value] of boundarySources(simulateAig(aig, words)).entries()) {
      for (let bit = 0; bit < Math.min(32, 1 << count); bit++) columns[i] += (value >>> bit) & 1;
    }
  }
  return columns;
}

/** The same for LUTs, by plain look-up, one address at a time. */
export function networkColumns(network: LutNetwork): string[] {
  const count = firstLutSignal(network);
  const sources = boundarySources(network);
  const columns = sources.map(() => '');
  for (let address = 0; address < 1 << count; address++) {
    const values = Array.from({ length: count }, (_, input) => (address >> input) & 1);
    for (const { inputs, table } of network.luts) {
      values.push(
        bitAt(
          table,
          inputs.reduce((sum, input, pin) => sum | (values[input] << pin), 0),
        ),
      );
    }
    for (const [i, source] of sources.entries()) columns[i] += values[source];
  }
  return columns;
}

/** All of a boundary but what drives it. */
export function portsOf({ inputs, outputs, flipFlops }: Boundary<number>) {
  return {
    inputs,
    outputs: outputs.map(({ name }) => name),
    flipFlops: flipFlops.map(({ name, clock, edge, start }) => ({ name, hasClock: clock !== undefined, edge, start })),
  };
}
