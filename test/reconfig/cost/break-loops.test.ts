import { describe, expect, test } from 'vitest';
import { WHOLE_FIELD } from '../../../src/core/bits/demand.ts';
import { Random } from '../../../src/core/support/random.ts';
import { upTo } from '../../../src/core/support/up-to.ts';
import { BitPrices } from '../../../src/reconfig/cost/bit-prices.ts';
import { breakLoops } from '../../../src/reconfig/cost/break-loops.ts';
import { hasLoop } from '../../support/odd-device.ts';
import { randomValues, SMALL_DEVICES } from '../../support/small-devices.ts';

describe.each(SMALL_DEVICES)('on $name', ({ device }) => {
  const { fields, graph, layout } = device;
  const none = new Int32Array(fields.count);
  const pricesOfLeaving = (values: Int32Array, random: Random): BitPrices => {
    const prices = new BitPrices(device);
    prices.add(
      { values, used: none.map(() => WHOLE_FIELD) },
      Float32Array.from(layout.frames, () => 0.1 + random.fraction()),
    );
    return prices;
  };

  /** Values that close one ring of wires, found by walking against the signal until a wire comes again. */
  const ringOfWires = (random: Random): { values: Int32Array; ring: number[] } => {
    const selects = new Map<number, number>();
    let wire = graph.firstWire + random.below(graph.firstPin - graph.firstWire);
    while (!selects.has(wire)) {
      const choices = upTo(graph.faninCount(wire)).filter((input) => graph.isWire(graph.driverAt(wire, input + 1)));
      if (choices.length === 0) return ringOfWires(random);
      selects.set(wire, 1 + choices[random.below(choices.length)]);
      wire = graph.driverAt(wire, selects.get(wire));
    }
    const ring = [...selects.keys()].slice([...selects.keys()].indexOf(wire));
    return { ring, values: none.map((_, field) => (ring.includes(field) ? selects.get(field) : 0)) };
  };

  test('random values lose all their loops, and a design’s own fields stay', () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = new Random(seed);
      const { ring, values: looped } = ringOfWires(random);
      const before = randomValues(device, random).map((value, field) => (ring.includes(field) ? looped[field] : value));
      // A design's own selects make no loop if each passes a wire of a lower number, or nothing.
      const used = before.map((value, field) =>
        field >= graph.nodeCount || (graph.isWire(field) && graph.driverAt(field, value) < field && random.below(2))
          ? WHOLE_FIELD
          : 0,
      );
      const values = before.slice();
      breakLoops(device, values, used, pricesOfLeaving(before, random));
      expect([hasLoop(device, before), hasLoop(device, values)]).toEqual([true, false]);
      expect(values.filter((_, field) => used[field])).toEqual(before.filter((_, field) => used[field]));
      const again = values.slice();
      breakLoops(device, again, used, pricesOfLeaving(before, random));
      expect(again).toEqual(values);
    }
  });

  test('a ring is broken by the cheapest of all single changes that break it', () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const { values: before, ring } = ringOfWires(random);
      const prices = pricesOfLeaving(before, random);
      const used = none.with(ring[0], WHOLE_FIELD);
      const changes = ring
        .slice(1)
        .flatMap((wire) =>
          upTo(1 + graph.faninCount(wire)).map((select) => ({ wire, select, price: prices.of(wire, select) })),
        );
      const best = changes
        .sort((a, b) => a.price - b.price)
        .find(({ wire, select }) => !hasLoop(device, before.with(wire, select)));
      const values = before.slice();
      breakLoops(device, values, used, prices);
      const changed = upTo(fields.count).filter((field) => values[field] !== before[field]);
      expect(changed).toHaveLength(1);
      expect(prices.of(changed[0], values[changed[0]])).toBeCloseTo(best.price, 5);
    }
  });

  test('a loop of the design’s own is an error, and is not mended behind its back', () => {
    const { values } = ringOfWires(new Random(1));
    expect(() =>
      breakLoops(
        device,
        values,
        values.map((value) => (value ? WHOLE_FIELD : 0)),
        new BitPrices(device),
      ),
    ).toThrow(/loop of its own/);
  });
});
