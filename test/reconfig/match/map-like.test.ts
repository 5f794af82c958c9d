import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Aig } from '../../../src/core/logic/aig.ts';
import type { LutNetwork } from '../../../src/core/logic/network.ts';
import { networkToAig } from '../../../src/core/logic/network-to-aig.ts';
import { mapToLuts } from '../../../src/core/map/map-to-luts.ts';
import { formElements } from '../../../src/core/netlist/elements.ts';
import { Random } from '../../../src/core/support/random.ts';
import { readDesign } from '../../../src/formats/read-design.ts';
import { mapLike } from '../../../src/reconfig/match/map-like.ts';
import { matchNetworks } from '../../../src/reconfig/match/match-networks.ts';
import { testNeeding } from '../../support/needs.ts';
import { sharedPath } from '../../support/outside.ts';
import { randomNetwork } from '../../support/random-circuits.ts';
import { asReadBack, differences, edited } from '../../support/revisions.ts';
import { behaviour } from '../../support/small-networks.ts';

const load = (name: string) => readDesign(name, readFileSync(sharedPath('benchmarks', name))).aig;
const map = (aig: Aig) => mapToLuts(aig, { lutSize: 4 });

function left(a: LutNetwork, mapped: LutNetwork) {
  const b = formElements(mapped);
  return differences(a, b, matchNetworks(a, b));
}

test('the result computes the revised design, whatever came earlier', () => {
  const check = fc.property(fc.nat(), fc.integer({ min: 2, max: 6 }), (seed, lutSize) => {
    const random = new Random(seed);
    const original = formElements(randomNetwork(seed));
    const earlier = asReadBack(formElements(mapToLuts(networkToAig(original), { lutSize })), random);
    const revised = edited(original, random, 2, ['bit', 'input', 'add', 'remove']);
    const aig = networkToAig(revised);
    const mapped = mapLike(aig, earlier, lutSize);
    expect(mapped.luts.every(({ inputs }) => inputs.length <= lutSize)).toBe(true);
    expect(behaviour(mapped)).toBe(behaviour(revised));
  });
  fc.assert(check, { seed: 1, numRuns: 60 });
});

testNeeding('shared')('an unchanged design, and an unrelated one, get the plain mapping', () => {
  const [aig, other] = [load('iscas85/c880.bench'), load('iscas85/c1908.bench')];
  expect(mapLike(aig, map(aig), 4)).toEqual(map(aig));
  expect(mapLike(aig, map(other), 4)).toEqual(map(aig));
});

testNeeding('shared')('cuts that the mapper would not choose are kept', () => {
  const aig = load('iscas85/c880.bench');
  const earlier = formElements(mapToLuts(aig, { lutSize: 3 }));
  expect(left(earlier, mapLike(aig, earlier, 4))).toMatchObject({ unmatchedLuts: 0, edges: 0 });
});

testNeeding('shared')('one gate of c3540 changes a few LUTs, also against a network that was read back', () => {
  const earlier = formElements(map(load('iscas85/c3540.bench')));
  const aig = load('revisions/c3540.one-gate.bench');
  // The AIG had merged the edited gate with a twin, so one LUT becomes two and its readers divide between them.
  const { unmatchedLuts, edges, tables } = left(earlier, mapLike(aig, earlier, 4));
  expect(unmatchedLuts + tables).toBeLessThanOrEqual(3);
  expect(edges).toBeLessThanOrEqual(8);
  const readBack = asReadBack(earlier, new Random(1));
  expect(left(readBack, mapLike(aig, readBack, 4)).edges).toBeLessThanOrEqual(8);
});
