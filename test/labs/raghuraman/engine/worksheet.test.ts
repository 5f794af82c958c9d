import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flipsPerFrame } from '../../../../src/core/bits/difference.ts';
import { firstLutSignal, type LutNetwork } from '../../../../src/core/logic/network.ts';
import { bitAt } from '../../../../src/core/logic/truth-table.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { decodeFields } from '../../../../src/devices/fabric/bits/configuration.ts';
import { trace } from '../../../../src/devices/fabric/bits/read-back.ts';
import { fabricOf } from '../../../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { compare } from '../../../../src/flow/compare.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../../../src/flow/options.ts';
import { applyEdit, exchangeOrder, withEdits } from '../../../../src/labs/raghuraman/engine/worksheet/edits.ts';
import { followPaper } from '../../../../src/labs/raghuraman/engine/worksheet/paper-steps.ts';
import { PAPER_EXAMPLES, typedSheet } from '../../../../src/labs/raghuraman/engine/worksheet/typed-sheet.ts';
import {
  ADDRESS_KINDS,
  allFrames,
  CARE,
  copySheet,
  framesIn,
  lutsAt,
  PIN_IGNORED,
  PIN_OFF,
  type Worksheet,
} from '../../../../src/labs/raghuraman/engine/worksheet/worksheet.ts';
import { bestSheet, openSheet } from '../../../../src/labs/raghuraman/engine/worksheet/worksheets.ts';
import { blifFile, FAST } from '../../../support/flows.ts';
import { everySignal, smallNetwork } from '../../../support/small-networks.ts';

const typed = (lutSize: number, sparePinsAreOff: boolean, ...luts: string[][]) => ({
  lutSize,
  sparePinsAreOff,
  luts: luts.map((lut) => lut.map((on) => ({ on, dontCare: '' }))),
});

test.each([
  [1, 2, 0],
  [2, 4, 0],
  [3, 5, 3],
])("example %i goes from the paper's %i frames to its %i", (example, before, after) => {
  const sheet = typedSheet(PAPER_EXAMPLES[example - 1]);
  const [stages] = followPaper(sheet).stages;
  expect([allFrames(sheet), stages[2].frames]).toEqual([before, after]);
  const edits = stages.flatMap((stage) => stage.edits);
  expect(allFrames(withEdits(sheet, edits))).toBe(after);
});

test("example 2's don't-cares alone make both tables a·b + ā·c̄", () => {
  const filled = withEdits(typedSheet(PAPER_EXAMPLES[1]), [{ kind: 'fill', site: 0 }]);
  expect(lutsAt(filled, 0).map(({ table }) => table[0])).toEqual([0b11000101, 0b11000101]);
});

test('an address that matters cannot be flipped, and a function with too many variables is named', () => {
  const sheet = typedSheet(typed(3, true, ['a b', 'a + b']));
  expect([...lutsAt(sheet, 0)[0].kinds].map((kind) => ADDRESS_KINDS[kind]).slice(0, 2)).toEqual([
    'care',
    'unaddressed',
  ]);
  expect(() => applyEdit(sheet, { kind: 'flip', site: 0, design: 0, address: 0 })).toThrow("not a don't-care");
  expect(() => typedSheet(typed(2, false, ['a', 'a'], ['a', 'c b a']))).toThrow(
    'h2 has 3 variables (a, b, c), and a LUT has 2 pins.',
  );
  expect(() => typedSheet(typed(2, false, ['a +', 'a']))).toThrow('f1: Column 4');
});

test('on example 3 the search reaches the least that any pins and polarities give', async () => {
  const start = typedSheet(PAPER_EXAMPLES[2]);
  const orders = ['012', '021', '102', '120', '201', '210'].map((order) => [...order].map(Number));
  const variants = (site: number, design: 0 | 1, inverted: number) => {
    const signals = [0, 1, 2, 3, 4].filter((signal) => (inverted >> signal) & 1);
    const sheet = withEdits(
      start,
      signals.map((signal) => ({ kind: 'invert', design, signal })),
    );
    return orders.map((order) => lutsAt(withEdits(sheet, [{ kind: 'reorder', site, designs: [design], order }]), site));
  };
  const tables = ([0, 1] as const).map((design) =>
    [...Array(32).keys()].map((inverted) =>
      [0, 1].map((site) => [...new Set(variants(site, design, inverted).map((luts) => luts[design].table[0]))]),
    ),
  );
  const unions = new Set<number>();
  for (const [f1, f2] of tables[0]) {
    for (const [h1, h2] of tables[1]) {
      for (const one of f1.flatMap((f) => h1.map((h) => f ^ h)))
        for (const other of f2.flatMap((f) => h2.map((h) => f ^ h))) unions.add(one | other);
    }
  }
  const least = Math.min(...[...unions].map((union) => union.toString(2).replaceAll('0', '').length));
  expect(allFrames(await bestSheet(PAPER_EXAMPLES[2], FAST))).toBe(least);
});

/** Runs a worksheet's bits as a chip would, with noise on the pins that read anything, and compares with the source. */
function expectToCompute(
  sheet: Worksheet,
  design: 0 | 1,
  source: LutNetwork,
  startsInverted: boolean,
  outputSignals: number[],
) {
  const { names, signalAt, isInverted } = sheet.designs[design];
  const random = new Random(1);
  const state = firstLutSignal(source) - 1;
  const siteOf = (signal: number) => signalAt.indexOf(signal);
  const stateInverted = isInverted[state] ^ Number(startsInverted);
  for (const expected of everySignal(source)) {
    const values = new Map(expected.slice(0, state + 1).map((value, signal) => [signal, value]));
    values.set(state, expected[state] ^ stateInverted);
    const lookUp = (site: number) => {
      const { pins, table } = lutsAt(sheet, site)[design];
      const onPin = (signal: number) =>
        signal === PIN_OFF ? 0 : signal === PIN_IGNORED ? random.below(2) : read(signal);
      return bitAt(
        table,
        pins.reduce((address, signal, pin) => address | (onPin(signal) << pin), 0),
      );
    };
    const read = (signal: number): number =>
      values.get(signal) ?? values.set(signal, lookUp(siteOf(signal))).get(signal);
    const found = [...outputSignals.map(read), lookUp(siteOf(state)) ^ stateInverted];
    const wanted = [...source.outputs.map(({ driver }) => driver), source.flipFlops[0].data].map((s) => expected[s]);
    if (found.join() !== wanted.join()) expect.fail(`${names[outputSignals[0]]}: ${found} is not ${wanted}`);
  }
}

describe.each([
  ['k4n4', 'swap'],
  ['k4n10', 'update'],
  ['k6n10', 'swap'],
] as const)('the configurations of a comparison on %s, %s', async (preset, scenario) => {
  const architecture = { ...PRESETS[preset], frameRows: preset === 'k4n4' ? 2 : 0 };
  const sources = [3, 14].map((seed) => smallNetwork(seed, { luts: 60, lutSize: 4 }));
  const options = { ...DEFAULT_COMPARE_OPTIONS, ...FAST, architecture, scenario };
  const comparison = await compare(
    sources.map((source) => blifFile(source)),
    options,
  );

  describe.each(['conventional', 'optimized'] as const)('%s', async (outcome) => {
    const [a, b] = comparison[outcome];
    const pair = { configurations: [a, b] as const, fixedA: scenario === 'update' };
    const { sheet, places } = await openSheet(pair);
    const fabric = fabricOf(a.fabric);
    const expectBoth = (changed: Worksheet) => {
      for (const design of [0, 1] as const) {
        const { bits, labels } = pair.configurations[design];
        const outputs = trace(fabric, decodeFields(fabric, bits), labels).network.outputs.map(({ driver }) => driver);
        expectToCompute(changed, design, sources[design], labels.flipFlops[0].inverted, outputs);
      }
    };

    test("each minterm of a column's difference function is a frame that differs", () => {
      const flips = flipsPerFrame(fabric, a.bits, b.bits);
      const addresses = 2 ** sheet.lutSize;
      sheet.columns.forEach(([site], column) => {
        const frames = places.frames.slice(site * addresses, (site + 1) * addresses);
        expect(framesIn(sheet, column)).toBe(frames.filter((frame) => flips[frame] > 0).length);
      });
      expect(Array.from(places.bits, (bit) => (b.bits[bit >> 3] >> (bit & 7)) & 1)).toEqual(
        Array.from(places.bits, (_, at) => bitAt(lutsAt(sheet, Math.floor(at / addresses))[1].table, at % addresses)),
      );
      expect(allFrames(sheet)).toBe(comparison.report[outcome].framesByKind.lut);
    });

    test('any edits by hand leave both designs computing what they did', () => {
      fc.assert(
        fc.property(fc.nat(), (seed) => {
          const random = new Random(seed);
          const edited = copySheet(sheet);
          for (const design of pair.fixedA ? ([1] as const) : ([0, 1] as const)) {
            for (const site of sheet.columns.flat()) {
              const order = exchangeOrder(sheet.lutSize, random.below(sheet.lutSize), random.below(sheet.lutSize));
              applyEdit(edited, { kind: 'reorder', site, designs: [design], order });
              const { kinds, signal } = lutsAt(edited, site)[design];
              for (const [address, kind] of kinds.entries())
                if (kind !== CARE && random.below(2)) applyEdit(edited, { kind: 'flip', site, design, address });
              if (sheet.designs[design].isInvertible[signal] && random.below(2))
                applyEdit(edited, { kind: 'invert', design, signal });
            }
          }
          expectBoth(edited);
        }),
        { seed: 1, numRuns: 4 },
      );
    });

    if (outcome === 'optimized') return;
    test("the paper's result and ours are correct, and ours is no worse", async () => {
      const paper = followPaper(sheet).result;
      const best = await bestSheet(pair, FAST);
      for (const result of [paper, best]) {
        expectBoth(result);
        if (pair.fixedA) expect(result.designs[0]).toEqual(sheet.designs[0]);
      }
      expect(allFrames(best)).toBeLessThanOrEqual(allFrames(paper));
      expect(allFrames(paper)).toBeLessThan(allFrames(sheet));
      const kinds = new Set(sheet.designs.flatMap((design) => [...design.kinds].map((kind) => ADDRESS_KINDS[kind])));
      expect([...kinds].sort()).toEqual(ADDRESS_KINDS.filter((kind) => kind !== 'given').sort());
    });
  });
});
