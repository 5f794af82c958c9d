/** The circuits of ITC'99, whose three formats name their ports differently. */
import { readFileSync } from 'node:fs';
import type { Aig } from '../../src/core/logic/aig.ts';
import { readDesign } from '../../src/formats/read-design.ts';
import { sharedPath } from './outside.ts';

/** `k[3]` in the EDIF is `K_3_` in the BLIF, and as an output `K_REG_3_` in the .bench. */
function plain(name: string): string {
  return name
    .toLowerCase()
    .replace(/_reg(?=_\d+_$|$)/, '')
    .replace(/_(\d+)_$/, '[$1]');
}

export function readItc99(file: string): Aig {
  const { aig } = readDesign(file, readFileSync(sharedPath('benchmarks/itc99', file)));
  return {
    ...aig,
    inputs: aig.inputs.map(plain),
    outputs: aig.outputs.map(({ name, driver }) => ({ name: plain(name), driver })),
  };
}
