import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Circuit } from '../../../src/core/netlist/circuit.ts';
import { chainCarries } from '../../../src/core/pack/carry-chains.ts';
import { netlistOfCircuit } from '../../../src/core/pack/circuit-netlist.ts';
import { lowerCircuit } from '../../../src/core/pack/lower.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { technologyOf } from '../../../src/devices/fabric/technology.ts';
import { randomCircuit, simulateCircuit } from '../../support/cell-circuits.ts';
import { ODD_TECHNOLOGY } from '../../support/odd-device.ts';

const anyTechnology = fc
  .record({
    enable: fc.boolean(),
    reset: fc.boolean(),
    canResetAsynchronously: fc.boolean(),
    canStartAtOne: fc.boolean(),
    carry: fc.boolean(),
  })
  .map(({ enable, reset, carry, ...rest }) => ({
    ...ODD_TECHNOLOGY,
    carry: carry ? ODD_TECHNOLOGY.carry : undefined,
    flipFlop: {
      ...ODD_TECHNOLOGY.flipFlop,
      ...rest,
      enablePin: enable ? 6 : undefined,
      resetPin: reset ? 7 : undefined,
    },
  }));

test('a lowered circuit has only what the technology holds, and behaves as before under what it says it assumes', () => {
  fc.assert(
    fc.property(fc.nat(), anyTechnology, (seed, technology) => {
      const { enablePin, resetPin, canResetAsynchronously, canStartAtOne } = technology.flipFlop;
      const given = randomCircuit(seed);
      const { circuit, assumptions } = lowerCircuit(given, technology);
      for (const cell of circuit.cells) {
        if (cell.kind === 'carry') expect(technology.carry).toBeDefined();
        if (cell.kind !== 'flipFlop') continue;
        if (cell.enable !== undefined) expect(enablePin).toBeDefined();
        if (cell.reset !== undefined) expect(resetPin).toBeDefined();
        if (cell.reset?.isAsynchronous) expect(canResetAsynchronously).toBe(true);
        if (cell.start === 1) expect(canStartAtOne).toBe(true);
      }
      const asynchronous = given.cells.filter((cell) => cell.kind === 'flipFlop' && cell.reset?.isAsynchronous);
      expect(assumptions).toHaveLength(resetPin !== undefined && canResetAsynchronously ? 0 : asynchronous.length);
      const holdsResets = assumptions.length > 0;
      expect(simulateCircuit(circuit, { holdsResets })).toEqual(simulateCircuit(given, { holdsResets }));
    }),
    { seed: 1, numRuns: 80 },
  );
});

test('chained carries compute the same, and each is read only by the next element', () => {
  for (let seed = 0; seed < 40; seed++) {
    const given = randomCircuit(seed);
    const { circuit, chains } = chainCarries(given, ODD_TECHNOLOGY);
    expect(simulateCircuit(circuit)).toEqual(simulateCircuit(given));
    expect(chains.flat().filter(({ carry }) => carry)).toHaveLength(
      circuit.cells.filter(({ kind }) => kind === 'carry').length,
    );
    const netlist = netlistOfCircuit(given, ODD_TECHNOLOGY);
    netlist.netOf.forEach((net, c) => {
      if (netlist.cellOf[net] < netlist.blockCount) return;
      const chain = netlist.chains.find((each) => each.includes(netlist.driverOf[c]));
      expect(netlist.readerOf[c]).toBe(chain[chain.indexOf(netlist.driverOf[c]) + 1]);
    });
  }
});

test('what a device cannot take is refused by name', () => {
  const fabric = technologyOf(PRESETS.k4n10);
  const lut = (inputs: number[], output: number) =>
    ({ kind: 'lut', inputs, table: Uint32Array.of(0), output }) as const;
  const pad = (inputs: Record<string, number>) =>
    ({ kind: 'pad', name: 'y', type: 'pad', inputs, outputs: {}, settings: {} }) as const;
  const refusal =
    (...cells: Circuit['cells']) =>
    () =>
      netlistOfCircuit({ name: 'm', netNames: [...'abcdef'], cells }, fabric);
  expect(() => netlistOfCircuit(lowerCircuit(randomCircuit(1), fabric).circuit, fabric)).toThrow(
    'sum needs a site of type adder, and the device has none',
  );
  expect(refusal(lut([], 0), pad({ enable: 0 }))).toThrow(
    'y uses the input enable, which a site of type pad does not have',
  );
  expect(refusal(pad({ out: 0 }))).toThrow('nothing drives a');
  expect(refusal(lut([1], 0), lut([0], 1), pad({ out: 0 }))).toThrow('a is on a combinational loop');
  expect(refusal(...[0, 1, 2, 3, 4].map((net) => lut([], net)), lut([0, 1, 2, 3, 4], 5), pad({ out: 5 }))).toThrow(
    'f reads 5 nets, and a LUT has 4 pins',
  );
});
