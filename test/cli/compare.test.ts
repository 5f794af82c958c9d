import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { testNeeding } from '../support/needs.ts';
import { abcFindsEqual, scratchFolder, sharedPath } from '../support/outside.ts';
import { chainFile, framewise, framewiseJson, plainDifference, readText } from './framewise.ts';

const [and, or, xor] = (['AND', 'OR', 'XOR'] as const).map((gate) => chainFile(gate));

function compareInto(...args: string[]) {
  const out = join(scratchFolder(), 'out');
  return { out, report: framewiseJson('compare', ...args, '--effort', 'fast', '--out', out) };
}

function applied(folder: string, from: string, to: string) {
  const result = join(scratchFolder(), 'result.config');
  framewiseJson('apply', join(folder, `${from}.config`), join(folder, `${from}-to-${to}.patch`), '--out', result);
  return readText(result);
}

function expectFilesToMatchReport({ out, report }) {
  expect(JSON.parse(readText(out, 'report.json'))).toEqual(report);
  for (const outcome of ['conventional', 'optimized']) {
    const folder = join(out, outcome);
    const { frames, flips, designs } = report[outcome];
    expect(readdirSync(folder).sort()).toEqual(['a-to-b.patch', 'a.config', 'b.config']);
    expect(plainDifference(readText(folder, 'a.config'), readText(folder, 'b.config'))).toEqual({ frames, flips });
    expect(readText(folder, 'a-to-b.patch').match(/^frame /gm) ?? []).toHaveLength(frames);
    expect(applied(folder, 'a', 'b')).toBe(readText(folder, 'b.config'));
    expect(designs.map((design) => design.proved)).toEqual([true, true]);
  }
  expect(report.optimized[report.objective]).toBeLessThanOrEqual(report.conventional[report.objective]);
}

describe('two designs', () => {
  test('the counts are a plain comparison of the files, and the patch turns A into B', () => {
    const result = compareInto(and, xor);
    expectFilesToMatchReport(result);
    expect(result.report).toMatchObject({ scenario: 'swap', objective: 'frames' });
    expect(readText(result.out, 'optimized/a.config').match(/^frame /gm)).toHaveLength(result.report.fabric.frames);
  });

  for (const [a, b] of [
    ['mcnc/ex5p.blif', 'mcnc/tseng.blif'],
    ['iscas85/c432.bench', 'iscas85/c880.bench'],
    ['epfl/cavlc.aig', 'epfl/i2c.aig'],
  ]) {
    testNeeding('shared', 'abc')(
      `${a} with ${b} is proved, and ABC finds both read-backs equal to their sources`,
      () => {
        const sources = [a, b].map((name) => sharedPath('benchmarks', name));
        const result = compareInto(...sources);
        expectFilesToMatchReport(result);
        ['a', 'b'].forEach((letter, design) => {
          const blif = join(result.out, `${letter}.blif`);
          framewiseJson('readback', join(result.out, 'optimized', `${letter}.config`), '--out', blif);
          expect(abcFindsEqual(sources[design], blif)).toBe(true);
        });
      },
    );
  }

  test('worker threads give the same bits as none', () => {
    const [alone, threaded] = ['1', '2'].map((jobs) => compareInto(and, xor, '--jobs', jobs).out);
    for (const file of ['optimized/a.config', 'optimized/b.config'])
      expect(readText(threaded, file)).toBe(readText(alone, file));
  });

  test('an update leaves A as it is, and a configuration as A lets revisions chain', () => {
    const first = compareInto(and, or, '--scenario', 'update', '--objective', 'flips');
    expect(readText(first.out, 'optimized/a.config')).toBe(readText(first.out, 'conventional/a.config'));
    const onChip = join(first.out, 'optimized/b.config');
    const second = compareInto(onChip, xor, '--scenario', 'update');
    expect(readText(second.out, 'optimized/a.config')).toBe(readText(onChip));
    expectFilesToMatchReport(second);
  });

  test('the options reach the engine', () => {
    const { report, out } = compareInto(
      ...[
        and,
        xor,
        '--fabric',
        'k4n4',
        '--grid',
        '5',
        '--channel-width',
        '24',
        '--seed',
        '7',
        '--speed-budget',
        '12.5',
      ],
      ...['--frame-layout', 'packed', '--frame-rows', '2', '--without', 'polarity,routing', '--paths', '2'],
    );
    expect(report).toMatchObject({
      seed: 7,
      speedBudgetPercent: 12.5,
      fabric: { name: 'k4n4', grid: 5, channelWidth: 24 },
    });
    expect(report.steps.filter((step) => ['polarity', 'routing'].includes(step.technique))).toEqual([]);
    expect(report.optimized.designs[0].worstPaths).toHaveLength(2);
    // Two rows of 64 bits.
    expect(readText(out, 'optimized/a.config')).toMatch(/^frame \S+ lut [0-9a-f]{32}$/m);
  });

  test.each(['raghuraman', 'xue', 'rullmann'])('the method of %s runs from the built command', (method) => {
    const result = compareInto(and, xor, '--method', method);
    expect(result.report.method).toBe(method);
    expectFilesToMatchReport(result);
  });

  test('without --json the same counts are in a table', () => {
    const { report } = compareInto(and, xor);
    const { stdout, stderr } = framewise('compare', and, xor, '--effort', 'fast');
    expect(stdout).toMatch(
      new RegExp(`^Frames to write +${report.conventional.frames} +${report.optimized.frames} `, 'm'),
    );
    expect(stdout).toMatch(/^Critical path .* ns/m);
    expect(stderr).toBe('');
  });

  test('a sweep has a point for each budget, within it', () => {
    const { points } = framewiseJson('sweep', and, xor, '--effort', 'fast', '--budgets', '0,10');
    expect(points.map((point) => point.speedBudgetPercent)).toEqual([0, 10]);
    for (const point of points) expect(point.criticalPathPercent).toBeLessThanOrEqual(point.speedBudgetPercent + 1e-6);
  });
});

test('three designs get a patch for each ordered transition, and wear adds up their flips', () => {
  const { out, report } = compareInto(and, or, xor, '--weight', 'c:a=3');
  const folder = join(out, 'optimized');
  const { transitions } = report.optimized;
  expect(transitions.map(({ from, to, weight }) => [from, to, weight])).toEqual([
    [0, 1, 1],
    [0, 2, 3],
    [1, 2, 1],
  ]);
  for (const { from, to, frames, flips } of transitions) {
    const [a, b] = ['abc'[from], 'abc'[to]];
    const [textA, textB] = [a, b].map((letter) => readText(folder, `${letter}.config`));
    expect(plainDifference(textA, textB)).toEqual({ frames, flips });
    expect([applied(folder, b, a), applied(folder, a, b)]).toEqual([textA, textB]);
  }

  const [a, b, c] = ['a', 'b', 'c'].map((letter) => join(folder, `${letter}.config`));
  expect(framewiseJson('wear', a, b, c, '--rounds', '5')).toMatchObject({
    reconfigurations: 15,
    totalWrites: 5 * report.optimized.flips,
  });
  expect(framewiseJson('wear', a, b, c, '--cycle', 'a,c').totalWrites).toBe(2 * transitions[1].flips);

  const patch = join(out, 'made.patch');
  expect(framewiseJson('patch', c, b, '--out', patch).flips).toBe(transitions[2].flips);
  expect(readText(patch)).toBe(readText(folder, 'c-to-b.patch'));
});

testNeeding('shared')("Rullmann's method places three tasks that each have an implicit clock", () => {
  const tasks = ['b01', 'b02', 'b06'].map((name) => sharedPath('benchmarks/itc99', `${name}.bench`));
  const { conventional, optimized } = framewiseJson(
    'compare',
    ...tasks,
    '--objective',
    'flips',
    '--method',
    'rullmann',
  );
  expect(optimized.flips).toBeLessThan(conventional.flips / 2);
});
