import { expect, test } from 'vitest';
import type { Aig } from '../../../src/core/logic/aig.ts';
import { simulateAig } from '../../../src/core/logic/simulate.ts';
import { mapToLuts } from '../../../src/core/map/map-to-luts.ts';
import { Random } from '../../../src/core/support/random.ts';
import { EXAMPLE_PAIRS } from '../../../src/formats/examples/examples.ts';
import { loadText, portsOf } from '../../support/netlist-text.ts';

const DESIGNS = new Map<string, Aig>();
for (const { name, text } of EXAMPLE_PAIRS.flatMap((pair) => pair.files()))
  DESIGNS.set(name, (await loadText(name, text)).aig);

/** Returns the function that clocks a design once with the given words on its inputs, and gives its output words. */
function start(fileName: string) {
  const aig = DESIGNS.get(fileName) ?? expect.unreachable();
  const split = (port: string) => [port.replace(/\[?\d+\]?$/, ''), Number(port.replace(/\D/g, ''))] as const;
  let state: number[] = aig.flipFlops.map((flipFlop) => flipFlop.start);
  return (words: Record<string, number>) => {
    const inputs = aig.inputs.map(split).map(([word, bit]) => ((words[word] ?? 0) >>> bit) & 1);
    state = simulateAig(aig, [...inputs, ...state]).flipFlops.map(({ data }) => data & 1);
    const result: Record<string, number> = {};
    for (const { name, driver } of simulateAig(aig, [...inputs, ...state]).outputs) {
      const [word, bit] = split(name);
      result[word] = (result[word] ?? 0) + (driver & 1) * 2 ** bit;
    }
    return result;
  };
}

test.each([
  ['adder.bench', 1],
  ['subtractor.bench', -1],
])('%s keeps a running total', (fileName, sign) => {
  const clock = start(fileName);
  const random = new Random(1);
  for (let step = 0, total = 0; step < 1000; step++) {
    const [x, clear] = [random.below(1 << 16), Number(step === 100)];
    total = clear ? 0 : (total + sign * x) >>> 0;
    expect(clock({ x, clear })).toEqual({ total });
  }
});

test.each([
  ['crc32.bench', 0xcbf43926],
  ['crc32c.bench', 0xe3069283],
])('%s gives the standard check value of "123456789"', (fileName, crc) => {
  const clock = start(fileName);
  for (let round = 0; round < 2; round++) {
    expect([...Buffer.from('123456789')].map((data) => clock({ data })).at(-1)).toEqual({ crc });
    clock({ clear: 1 });
  }
});

test.each([
  ['binary-counter.bench', 16],
  ['decimal-counter.bench', 10],
])('%s loads, counts, wraps, holds and clears', (fileName, base) => {
  const clock = start(fileName);
  const limit = base ** 6;
  for (const digit of (limit - 150).toString(base)) clock({ load: 1, digit: Number.parseInt(digit, base) });
  for (let value = limit - 149; value < limit + 300; value++) {
    const count = Number.parseInt((value % limit).toString(base), 16);
    expect([clock({ enable: 1 }), clock({})]).toEqual([{ count }, { count }]);
  }
  expect(clock({ clear: 1, enable: 1 })).toEqual({ count: 0 });
});

test('the multiplier multiplies, and the sorter sorts', () => {
  const [multiply, sort] = [start('multiplier.bench'), start('sorter.bench')];
  const random = new Random(2);
  for (let step = 0; step < 500; step++) {
    const [a, b] = [random.below(256), random.below(256)];
    expect(multiply({ a, b })).toEqual({ product: a * b });
    const [w, x, y, z] = Array.from({ length: 4 }, () => random.below(32));
    expect(Object.values(sort({ w, x, y, z }))).toEqual([w, x, y, z].sort((m, n) => m - n));
  }
});

test.each([
  ['uart-even.v', 0],
  ['uart-odd.v', 1],
])('%s sends a byte with its parity', (fileName, parity) => {
  const clock = start(fileName);
  const line = Array.from({ length: 12 * 434 }, (_, tick) => clock({ send: Number(tick === 0), data: 0x4b }).tx);
  expect(line.filter((_, tick) => tick % 434 === 217)).toEqual([0, 1, 1, 0, 1, 0, 0, 1, 0, parity, 1, 1]);
});

test('the converters put out their level, as one pulse and as many', () => {
  const run = (fileName: string) => {
    const clock = start(fileName);
    return Array.from({ length: 13 }, () => clock({ load: 1, value: fileName === 'pwm.v' ? 5 : 0x4000 }).out).slice(1);
  };
  expect(run('pwm.v').join('')).toBe('111100000000');
  expect(run('delta-sigma.v').join('')).toBe('000100010001');
});

test('every design has 60 to 400 LUTs, and related designs have the same ports', () => {
  const sorted = (ports: ReturnType<typeof portsOf>) => ({
    ...ports,
    flipFlops: ports.flipFlops.toSorted((x, y) => (x.name < y.name ? -1 : 1)),
  });
  for (const { id, files } of EXAMPLE_PAIRS) {
    const [a, b] = files().map(({ name }) => mapToLuts(DESIGNS.get(name) ?? expect.unreachable(), { lutSize: 4 }));
    for (const { luts } of [a, b]) expect(luts.length >= 60 && luts.length <= 400, `${id}: ${luts.length}`).toBe(true);
    if (id !== 'unrelated') expect(sorted(portsOf(a))).toEqual(sorted(portsOf(b)));
  }
});
