import { expect, test } from 'vitest';
import { WRITE_MODELS, writeSeconds } from '../../../src/core/bits/write-time.ts';
import { formatChange, formatSeconds } from '../../../src/flow/presentation/figures.ts';
import { designLetter, stepLabel } from '../../../src/flow/presentation/labels.ts';
import { cycleSequence } from '../../../src/flow/presentation/sequence.ts';

test('a port pays for bytes and for each frame, and non-volatile cells for flips', () => {
  const written = { frames: 100, bytes: 4800, flips: 250 };
  expect(formatSeconds(writeSeconds(WRITE_MODELS.jtag, written))).toBe('1 ms');
  expect(formatSeconds(writeSeconds(WRITE_MODELS['7-series'], written))).toBe('20 µs');
  expect(formatSeconds(writeSeconds(WRITE_MODELS['non-volatile'], written))).toBe('25 µs');
});

test('a change reads −100% only when nothing is left', () => {
  expect([
    formatChange(200, 150),
    formatChange(200, 210),
    formatChange(100_000, 1),
    formatChange(5, 0),
    formatChange(0, 0),
  ]).toEqual(['−25.0%', '+5.0%', '−99.9%', '−100.0%', '0.0%']);
});

test('designs are lettered like the columns of a spreadsheet', () => {
  expect([0, 25, 26, 27, 701, 702].map(designLetter)).toEqual(['A', 'Z', 'AA', 'AB', 'ZZ', 'AAA']);
});

test('a step without a label is shown in words', () => {
  expect(stepLabel('input-permutation')).toBe('Input permutation');
});

test('a cycle returns to its first design', () => {
  expect(cycleSequence('a, C b', 2, 3)).toEqual([0, 2, 1, 0, 2, 1, 0]);
  expect(() => cycleSequence('a a', 1, 2)).toThrow('two different designs');
});
