/**
 * Writes two designs as BLIF that shows every bit of every site: a `.names` for each site, in the sites' order, with
 * all four pins. `writeBlif` will not do, as it sorts LUTs topologically and merges pins that read the same signal.
 */

import { type LutNetwork, mapBoundary, signalCount, signalName } from '../../../core/logic/network.ts';
import type { TruthTable } from '../../../core/logic/truth-table.ts';
import { NONE } from '../../../core/support/id.ts';
import { UniqueNames } from '../../../formats/unique-names.ts';
import { coverRows, latchLine, legalName, listLines } from '../../../formats/write-blif.ts';
import { mapPair, type Pair, type Site, type WiredLut } from './sites.ts';
import { PINS } from './wirings.ts';

/**
 * A site that a design leaves empty keeps the other design's table. It appears under the other's name, with all
 * pins off and no reader, unless an input or a flip-flop has that name.
 */
export function writeSiteBlifs(
  networks: Readonly<Pair<LutNetwork>>,
  wired: Readonly<Pair<readonly WiredLut[]>>,
  sites: readonly Site[],
): Pair<string> {
  const names = mapPair(networks, (network) =>
    Array.from({ length: signalCount(network) }, (_, signal) => signalName(network, signal)),
  );
  const zero = new UniqueNames(names.flat()).claim('pin_off');
  return mapPair(networks, (network, design) => {
    const taken = new Set(names[design]);
    const nodes = sites.flatMap(({ a, b }) => {
      const [own, other] = design === 0 ? [a, b] : [b, a];
      if (own === NONE) {
        const { name } = networks[1 - design].luts[other];
        return taken.has(name) ? [] : node(new Array<string>(PINS).fill(zero), name, wired[1 - design][other].table);
      }
      const { name, inputs } = network.luts[own];
      const { inputOfPin, table } = wired[design][own];
      const pins = inputOfPin.map((input) => (input === NONE ? zero : names[design][inputs[input]]));
      return node(pins, name, table);
    });
    return [...boundaryLines(network), ...nodes, `.names ${zero}`, '.end', ''].join('\n');
  });
}

function boundaryLines(network: LutNetwork): string[] {
  const { inputs, outputs, flipFlops } = mapBoundary(network, (signal) => signalName(network, signal));
  return [
    `.model ${legalName(network.name || 'top')}`,
    ...listLines('.inputs', inputs),
    ...listLines(
      '.outputs',
      outputs.map(({ name }) => name),
    ),
    ...flipFlops.map(latchLine),
  ];
}

function node(pins: readonly string[], name: string, table: TruthTable): string {
  return [`.names ${pins.join(' ')} ${name}`, ...coverRows(table, PINS)].join('\n');
}
