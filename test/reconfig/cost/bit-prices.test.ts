/** Every expected price is counted bit by bit, on the configurations that the family itself encodes. */
import { describe, expect, test } from 'vitest';
import { WHOLE_FIELD } from '../../../src/core/bits/demand.ts';
import { flipsPerFrame } from '../../../src/core/bits/difference.ts';
import { Random } from '../../../src/core/support/random.ts';
import { upTo } from '../../../src/core/support/up-to.ts';
import { BitPrices, countConflicts } from '../../../src/reconfig/cost/bit-prices.ts';
import { largestValue, randomValues, SMALL_DEVICES } from '../../support/small-devices.ts';

describe.each(SMALL_DEVICES)('on $name', ({ device, family }) => {
  const { fields, graph, layout } = device;
  const random = new Random(1);
  const randomDemand = () => {
    const used = Int32Array.from(fields.width, (width, field) => {
      if (random.below(3) === 0) return 0;
      return field >= graph.nodeCount && width > 1 && fields.kind[field] === fields.kind[fields.tableAt[0]]
        ? random.below(2 ** width)
        : WHOLE_FIELD;
    });
    return { values: randomValues(device, random).map((value, field) => value & used[field]), used };
  };
  const others = [randomDemand(), randomDemand()];
  const encoded = others.map(({ values }) => family.encode(device, values));
  const weights = others.map(() => Float32Array.from(layout.frames, () => 0.05 + 3 * random.fraction()));
  const prices = new BitPrices(device);
  for (const [i, demand] of others.entries()) prices.add(demand, weights[i]);

  const alone = new Int32Array(fields.count);
  /** The weighted flips between one field at a value and the bits of it that the others use. */
  const countedPrice = (field: number, value: number): number => {
    const own = family.encode(device, alone.with(field, value));
    let price = 0;
    for (let bit = 0; bit < fields.width[field]; bit++) {
      const position = layout.positionOfBit[layout.firstBit[field] + bit];
      const frame = layout.frames.findLastIndex(({ firstByte }) => firstByte <= position >> 3);
      others.forEach(({ used }, i) => {
        const isUsed = used[field] === WHOLE_FIELD || (used[field] >> bit) & 1;
        if (isUsed && ((own[position >> 3] ^ encoded[i][position >> 3]) >> (position & 7)) & 1)
          price += weights[i][frame];
      });
    }
    return price;
  };
  const sample = (from: number, to: number): number[] =>
    random
      .shuffle(
        upTo(to)
          .slice(from)
          .filter((field) => fields.width[field] > 0),
      )
      .slice(0, 12);

  test('a value costs the weighted flips that it causes, less those that any value would', () => {
    for (const field of [...sample(0, graph.nodeCount), ...sample(graph.nodeCount, fields.count)]) {
      const values = upTo(5).map(() => random.below(largestValue(device, field) + 1));
      const unavoidable = countedPrice(field, 0) - prices.of(field, 0);
      expect(unavoidable).toBeGreaterThan(-1e-4);
      if (others.some(({ used }) => used[field] === 0)) expect(unavoidable).toBeCloseTo(0, 4);
      for (const value of values)
        expect(prices.of(field, value)).toBeCloseTo(countedPrice(field, value) - unavoidable, 4);
    }
  });

  test('the table of a node’s selects has the price of each', () => {
    for (let node = graph.firstWire; node < graph.nodeCount; node++) {
      const table = new Float32Array(2 + graph.faninCount(node));
      prices.tabulate(node, graph.faninCount(node), table, 1);
      const errors = upTo(1 + graph.faninCount(node)).map((select) =>
        Math.abs(table[1 + select] - prices.of(node, select)),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-4);
    }
  });

  test('conflicts are the flips that are left when each design takes the other’s bits where it has no need', () => {
    const [a, b] = others;
    const both = a.used.map((mask, field) => mask & b.used[field]);
    const [one, other] = others.map(({ values }) =>
      family.encode(
        device,
        values.map((value, field) => value & both[field]),
      ),
    );
    const conflicts = countConflicts(device, a, b);
    expect(conflicts).toEqual(flipsPerFrame(device, one, other));
    expect(Math.max(...conflicts)).toBeGreaterThan(0);
  });
});
