import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FramewiseError } from '../../../src/core/support/errors.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { KNOBS, type Knob } from '../../../src/flow/experiment/experiment.ts';
import { type Run, spreadOf } from '../../../src/flow/experiment/figures.ts';
import { KNOB_FACTS, readValues } from '../../../src/flow/experiment/knobs.ts';
import { parallelCommand } from '../../../src/flow/experiment/parallel-command.ts';
import { DEFAULT_COMPARE_OPTIONS as options } from '../../../src/flow/options.ts';
import { textFile } from '../../support/flows.ts';

const read = (knob: Knob, text: string) => readValues(knob, text, PRESETS.k4n10);

test('values are lists and ranges, each once and in order', () => {
  expect(read('channelWidth', '64, 8 16 .. 40 by 12; 8')).toEqual([8, 16, 28, 40, 64]);
  expect(read('tradeOff', '0..0.3 by .1')).toEqual([0, 0.1, 0.2, 0.3]);
  expect(read('frameLayout', 'Packed, sliced')).toEqual(['packed', 'sliced']);
  for (const knob of KNOBS) expect(read(knob, KNOB_FACTS[knob].values).length).toBeGreaterThan(1);
});

test.each([
  ['seed', ' ', 'at least one'],
  ['seed', '1..4000000000', 'At most 50'],
  ['seed', '5..1', 'must rise'],
  ['seed', '1..5 by 0', 'must rise'],
  ['lutSize', '9', 'from 2 to 8'],
  ['clusterSize', '2.5', 'whole number'],
  ['tradeOff', '-1', 'not a number'],
  ['channelWidth', '21', 'odd'],
  ['frameLayout', '4', 'sliced or packed'],
] as const)('%s refuses "%s"', (knob, text, words) => expect(() => read(knob, text)).toThrow(words));

test('any text gives values in range, or a message for the user', () => {
  const text = fc
    .array(fc.constantFrom('0', '1', '9', '.', '..', ' by ', ',', ' ', 'e'))
    .map((parts) => parts.join(''));
  const outcome = (text: string) => {
    try {
      return read('tradeOff', text).every((value) => Number(value) >= 0 && Number(value) <= 1);
    } catch (error) {
      return error instanceof FramewiseError;
    }
  };
  fc.assert(fc.property(text, outcome), { seed: 1, numRuns: 500 });
});

test('the spread is the sample standard deviation of the runs that have a result', () => {
  const run = (measurement: Run['measurement']): Run => ({ value: 1, options, measurement });
  const runs = [2, 4, 4, 4, 5, 5, 7, 9].map((flips) => run({ status: 'done', outcomes: [{ flips, designs: [] }] }));
  const lost = [run(undefined), run({ status: 'unroutable', message: '' })];
  expect(spreadOf([...lost, ...runs], 'flips', 0)).toMatchObject({
    mean: 5,
    deviation: expect.closeTo(Math.sqrt(32 / 7)),
  });
  expect(spreadOf(lost, 'flips', 0)).toBeUndefined();
});

test('files stay inside the experiment’s folder, and designs of one name get a folder each', () => {
  const top = { ...textFile('../../top.v', ''), sources: [textFile('/rtl/./x.v', '')], parameters: { W: "8'd3" } };
  const { files, text } = parallelCommand({ options, knob: 'seed', values: [1], seedCount: 1 }, [
    top,
    textFile('top.v', ''),
  ]);
  expect(files.map(({ name }) => name)).toEqual(['a/top.v', 'a/rtl/x.v', 'b/top.v']);
  expect(text).toContain('compare {2} {3} --seed {1} --source {4} --set {5}');
  expect(text).toContain(String.raw`::: a:./a/rtl/x.v ::: 'a:W=8'\''d3'`);
});
