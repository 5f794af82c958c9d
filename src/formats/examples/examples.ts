/** The pairs of designs that are one click away. They are files like any other, to be read and downloaded. */
import { accumulator, counter, crc32, multiplier, sorter } from './circuits.ts';
import { deltaSigmaConverter, pulseWidthConverter, uartTransmitter } from './verilog-examples.ts';

export interface ExampleFile {
  readonly name: string;
  readonly text: string;
}

export interface ExamplePair {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  /** Design A, then design B. */
  files(): ExampleFile[];
}

export const EXAMPLE_PAIRS: readonly ExamplePair[] = [
  {
    id: 'adder-subtractor',
    title: 'Adder and subtractor',
    description: 'A 32-bit running total that adds its input, and one that subtracts it: the same shape, other tables.',
    files: () => [
      { name: 'adder.bench', text: accumulator('add') },
      { name: 'subtractor.bench', text: accumulator('subtract') },
    ],
  },
  {
    id: 'crcs',
    title: 'Two CRCs',
    description: "Ethernet's CRC-32 and Castagnoli's CRC-32C, a byte a clock: the same ports, other XOR trees.",
    files: () => [
      { name: 'crc32.bench', text: crc32('CRC-32', 0xedb88320) },
      { name: 'crc32c.bench', text: crc32('CRC-32C', 0x82f63b78) },
    ],
  },
  {
    id: 'counters',
    title: 'Two counters',
    description: 'A 24-bit counter that counts in binary, and one that counts in six decimal digits.',
    files: () => [
      { name: 'binary-counter.bench', text: counter('binary') },
      { name: 'decimal-counter.bench', text: counter('decimal') },
    ],
  },
  {
    id: 'unrelated',
    title: 'Multiplier and sorter',
    description: 'An 8-bit multiplier and a network that sorts four numbers: two designs with nothing in common.',
    files: () => [
      { name: 'multiplier.bench', text: multiplier() },
      { name: 'sorter.bench', text: sorter() },
    ],
  },
  {
    id: 'uart-parity',
    title: 'One line of Verilog',
    description:
      'A serial transmitter with even parity, and the same with odd parity. Edit either, and the saving follows.',
    files: () => [
      { name: 'uart-even.v', text: uartTransmitter('even') },
      { name: 'uart-odd.v', text: uartTransmitter('odd') },
    ],
  },
  {
    id: 'converters',
    title: 'Two converters in Verilog',
    description: 'A 16-bit pulse-width modulator, and a delta-sigma modulator with the same ports and registers.',
    files: () => [
      { name: 'pwm.v', text: pulseWidthConverter() },
      { name: 'delta-sigma.v', text: deltaSigmaConverter() },
    ],
  },
];
