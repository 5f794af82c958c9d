import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstLutSignal, type LutNetwork } from '../../../src/core/logic/network.ts';
import { formElements } from '../../../src/core/netlist/elements.ts';
import { Random } from '../../../src/core/support/random.ts';
import { readDesign } from '../../../src/formats/read-design.ts';
import { matchNetworks } from '../../../src/reconfig/match/match-networks.ts';
import { testNeeding } from '../../support/needs.ts';
import { sharedPath } from '../../support/outside.ts';
import { randomNetwork } from '../../support/random-circuits.ts';
import {
  asReadBack,
  differences,
  edited,
  layeredNetwork,
  matchByName,
  shuffled,
  sideBySide,
} from '../../support/revisions.ts';
import { networkOf } from '../../support/small-networks.ts';

const NOTHING = { unmatchedLuts: 0, edges: 0, tables: 0 };
const left = (a: LutNetwork, b: LutNetwork) => differences(a, b, matchNetworks(a, b));
const matchedLuts = (a: LutNetwork, b: LutNetwork) =>
  matchNetworks(a, b)
    .signal.slice(firstLutSignal(b))
    .map((partner) => Number(partner >= 0));
const load = (name: string) =>
  formElements(readDesign(name, readFileSync(sharedPath('benchmarks', `${name}.blif`))).luts as LutNetwork);

function copies(network: LutNetwork, count: number, sharedInputs: number): LutNetwork {
  let all = network;
  for (let i = 1; i < count; i++) all = sideBySide(all, network, sharedInputs);
  return all;
}

/** A full tree of one table over distinct inputs. */
function tree(table: number, arity: number, depth: number): LutNetwork {
  const inputs = arity ** depth;
  const luts = Array.from({ length: (inputs - 1) / (arity - 1) }, (_, i): [number, ...number[]] => [
    table,
    ...Array.from({ length: arity }, (_, pin) => arity * i + pin),
  ]);
  return networkOf(inputs, ...luts);
}

/** Rings of flip-flops, each of which loads the XOR of the one before it and the input. */
function rings(...lengths: number[]): LutNetwork {
  const before = lengths.flatMap((length, ring) => {
    const first = lengths.slice(0, ring).reduce((sum, each) => sum + each, 1);
    return Array.from({ length }, (_, i) => first + ((i + 1) % length));
  });
  const data = (i: number) => 1 + before.length + i;
  return {
    name: 'rings',
    inputs: ['in'],
    outputs: [],
    flipFlops: before.map((_, i) => ({ name: `q${i}`, data: data(i), clock: undefined, edge: 'rising', start: 0 })),
    luts: before.map((signal, i) => ({ name: `d${i}`, inputs: [0, signal], table: Uint32Array.of(0b0110) })),
  };
}

const decoder = networkOf(4, ...Array.from({ length: 16 }, (_, i): [number, ...number[]] => [1 << i, 0, 1, 2, 3]));
const SYMMETRIC = {
  'a parity tree': tree(0x6996, 4, 4),
  'a multiplexer tree': tree(0xd8, 3, 4),
  'a decoder': { ...decoder, outputs: decoder.luts.map(({ name }, i) => ({ name, driver: 4 + i })) },
  'rings of flip-flops': rings(6, 3, 3, 12, 4, 6),
  'copies on shared inputs': copies(formElements(layeredNetwork(new Random(1), 20)), 12, 3),
  'copies on the same inputs': copies(formElements(layeredNetwork(new Random(2), 20)), 6, 8),
};

test('any network is matched perfectly with a shuffled copy whose names mislead', () => {
  const check = fc.property(fc.nat(), fc.integer({ min: 1, max: 3 }), (seed, count) => {
    const a = copies(formElements(randomNetwork(seed)), count, 0);
    expect(left(a, shuffled(a, new Random(seed)))).toEqual(NOTHING);
  });
  fc.assert(check, { seed: 1, numRuns: 300 });
});

test.each(Object.entries(SYMMETRIC))('%s is matched perfectly, also with one bit changed or read back', (_, a) => {
  for (let seed = 0; seed < 6; seed++) {
    const random = new Random(seed);
    expect(left(a, shuffled(a, random))).toEqual(NOTHING);
    expect(left(a, shuffled(edited(a, random, 1, ['bit']), random))).toEqual({ ...NOTHING, tables: 1 });
    const b = shuffled(a, random, false);
    expect(differences(a, b, matchNetworks(asReadBack(a, random), b))).toEqual(NOTHING);
  }
});

test('among symmetric ports, each keeps the one with its name', () => {
  const a = SYMMETRIC['a parity tree'];
  const b = shuffled(a, new Random(1), false);
  expect(Array.from(matchNetworks(a, b).signal.slice(0, b.inputs.length), (input) => a.inputs[input])).toEqual(
    b.inputs,
  );
});

test('edits leave no more to do than they changed', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const a = formElements(layeredNetwork(random, 400));
    const revised = edited(a, random, 4, ['bit', 'input', 'add', 'remove']);
    const truth = differences(a, revised, matchByName(a, revised));
    const b = shuffled(revised, random);
    expect(left(a, b).edges).toBeLessThanOrEqual(truth.edges);
    expect(differences(a, b, matchNetworks(asReadBack(a, random), b)).edges).toBeLessThanOrEqual(truth.edges);
  }
});

test('a block is found among different logic, and little else', () => {
  const [one, other, block] = [300, 400, 60].map((luts) => formElements(layeredNetwork(new Random(luts), luts)));
  const matched = matchedLuts(sideBySide(one, block, 4), sideBySide(other, block, 4));
  expect(matched.slice(other.luts.length).every(Boolean)).toBe(true);
  expect(matched.slice(0, other.luts.length).filter(Boolean).length).toBeLessThan(8);
});

test('a long ring of identical flip-flops is matched', () => {
  const a = rings(10_000);
  expect(left(a, shuffled(a, new Random(1)))).toEqual(NOTHING);
});

testNeeding('shared')('the revisions of alu4 and tseng are matched but for their edits', () => {
  for (const name of ['alu4', 'tseng']) {
    const a = load(`mcnc/${name}`);
    expect(left(a, load(`revisions/${name}.same`))).toEqual(NOTHING);
    expect(left(a, load(`revisions/${name}.one-bit`))).toEqual({ ...NOTHING, tables: 1 });
    const { unmatchedLuts, edges, tables } = left(a, load(`revisions/${name}.one-percent`));
    expect(unmatchedLuts).toBe(0);
    expect(edges + tables).toBeLessThanOrEqual(a.luts.length / 100);
  }
});

testNeeding('shared')('unrelated circuits share no LUTs', () => {
  for (const [a, b] of [
    ['ex5p', 'tseng'],
    ['alu4', 'seq'],
    ['ex5p', 'apex4'],
  ]) {
    expect(matchedLuts(load(`mcnc/${a}`), load(`mcnc/${b}`)).some(Boolean)).toBe(false);
  }
});
