import { expect, test } from 'vitest';
import { boundarySources, firstLutSignal, lutDepth, signalCount, signalName } from '../../../src/core/logic/network.ts';
import { syntheticDesign } from '../../../src/formats/examples/synthetic.ts';
import { readText } from '../../support/netlist-text.ts';

function generate(lutCount: number, seed: number) {
  const { name, text } = syntheticDesign(lutCount, seed);
  return readText(name, text).luts ?? expect.unreachable();
}

test.each([16, 17, 100, 1003])('a design of %d LUTs has that many, bounded depth and nothing unread', (lutCount) => {
  const network = generate(lutCount, 1);
  expect(network.luts).toHaveLength(lutCount);
  expect(lutDepth(network)).toBe(8);
  expect(network.luts.every(({ inputs }) => inputs.length <= 4)).toBe(true);
  const read = new Set([...boundarySources(network), ...network.luts.flatMap(({ inputs }) => inputs)]);
  expect(read.size).toBe(signalCount(network));
});

test('the seed decides the design', () => {
  expect(syntheticDesign(200, 1)).toEqual(syntheticDesign(200, 1));
  expect(generate(200, 1).luts).not.toEqual(generate(200, 2).luts);
});

test("the nets that leave a block grow with its size by Rent's rule, with an exponent near 0.6", () => {
  const network = generate(16_384, 1);
  const position = (signal: number) =>
    Number(signalName(network, signal).replace(/^\D+/, '')) * (signal < firstLutSignal(network) ? 8 : 1);
  const terminalsPerBlock = (size: number) => {
    const terminals = new Set<string>();
    for (const [i, { inputs }] of network.luts.entries()) {
      for (const input of inputs.filter((signal) => signal >= network.inputs.length)) {
        const blocks = [input, firstLutSignal(network) + i].map((signal) => Math.floor(position(signal) / size));
        if (blocks[0] !== blocks[1]) for (const block of blocks) terminals.add(`${input} ${block}`);
      }
    }
    return (terminals.size * size) / network.luts.length;
  };
  const exponent = Math.log(terminalsPerBlock(1024) / terminalsPerBlock(16)) / Math.log(1024 / 16);
  expect(Math.abs(exponent - 0.6)).toBeLessThan(0.06);
});
