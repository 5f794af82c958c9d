import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPacking } from '../../../src/core/pack/check.ts';
import { pack } from '../../../src/core/pack/pack.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { technologyOf } from '../../../src/devices/fabric/technology.ts';
import { anyArchitecture, randomNetlist } from '../../support/flows.ts';

test('every packing is legal', () => {
  fc.assert(
    fc.property(fc.nat(), anyArchitecture, (seed, architecture) => {
      const netlist = randomNetlist(seed, { luts: 120, flipFlops: 20, outputs: 20, lutSize: architecture.lutSize });
      expect(checkPacking(netlist, technologyOf(architecture), pack(netlist, technologyOf(architecture)))).toEqual([]);
    }),
    { seed: 1 },
  );
});

test('where inputs and clocks allow, no cluster is wasted', () => {
  for (let seed = 0; seed < 20; seed++) {
    const netlist = randomNetlist(seed, { luts: 200, outputs: 30, flipFlops: 0 });
    expect(pack(netlist, technologyOf(PRESETS.k6n10)).clusterCount).toBe(Math.ceil(netlist.elementCount / 10));
  }
});

test('the checker finds too many elements, inputs and clocks, and an element in no cluster', () => {
  const netlist = [...Array(50).keys()]
    .map((seed) => randomNetlist(seed))
    .find(({ domains, elementCount }) => domains.length > 1 && elementCount > 20);
  const clusterOf = new Int32Array(netlist.elementCount).fill(-1, 0, 1);
  const faults = checkPacking(netlist, technologyOf({ ...PRESETS.k4n10, clusterInputs: 0 }), {
    clusterCount: 1,
    clusterOf,
  }).join('\n');
  for (const fault of [/is in no cluster/, /holds \d+ elements/, /needs \d+ inputs/, /has \d+ clocks/])
    expect(faults).toMatch(fault);
});
