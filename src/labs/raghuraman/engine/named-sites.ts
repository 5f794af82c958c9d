/** Placement by name: LUTs with the same output name share a site, and sites fill columns in A's file order. */

import type { Design } from '../../../core/logic/design.ts';
import { type LutNetwork, signalCount, signalName } from '../../../core/logic/network.ts';
import { inputError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import type { FileDesign } from '../../../formats/source-netlist.ts';
import { quote } from '../../../formats/text.ts';
import type { Site } from './sites.ts';
import { PINS } from './wirings.ts';

/** The design's own LUTs, if they can be put on named sites of four pins. */
export function siteableLuts({ fileName, luts: network }: Design): LutNetwork {
  const advice = `map it first (framewise map -k ${PINS})`;
  if (network === undefined) {
    const cause = `this is not BLIF made of LUTs with at most ${PINS} inputs`;
    throw inputError(fileName, undefined, `${cause}; ${advice}`);
  }
  const wide = network.luts.find(({ inputs }) => inputs.length > PINS);
  if (wide !== undefined) {
    const cause = `the LUT ${quote(wide.name)} has ${wide.inputs.length} inputs, and a site has ${PINS} pins`;
    throw inputError(fileName, undefined, `${cause}; ${advice}`);
  }
  const names = new Set<string>();
  for (let signal = 0; signal < signalCount(network); signal++) {
    const name = signalName(network, signal);
    if (names.has(name)) {
      throw inputError(
        fileName,
        undefined,
        `once flattened, two signals are named ${quote(name)}, and sites go by name`,
      );
    }
    names.add(name);
  }
  return network;
}

/** A's LUTs in the order of its file, each with its namesake in B; then those that only B has, in B's order. */
export function sitesByName(a: FileDesign, b: FileDesign): Site[] {
  const nameOf = (design: Design, lut: number): string => (design.luts as LutNetwork).luts[lut].name;
  const unclaimed = new Map(b.lutFileOrder.map((lut) => [nameOf(b, lut), lut]));
  const sites = a.lutFileOrder.map((lut) => {
    const namesake = unclaimed.get(nameOf(a, lut)) ?? NONE;
    unclaimed.delete(nameOf(a, lut));
    return { a: lut, b: namesake };
  });
  return sites.concat([...unclaimed.values()].map((lut) => ({ a: NONE, b: lut })));
}

export function fillColumns(sites: readonly Site[], lutsPerColumn: number): Site[][] {
  return Array.from({ length: Math.ceil(sites.length / lutsPerColumn) }, (_, column) =>
    sites.slice(column * lutsPerColumn, (column + 1) * lutsPerColumn),
  );
}
