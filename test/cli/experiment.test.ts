/** The command that the page shows is run by a real shell and GNU parallel, and must give the page's figures. */
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { writeArchitecture } from '../../src/devices/fabric/formats/architecture-json.ts';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import { type Experiment, trialsOf } from '../../src/flow/experiment/experiment.ts';
import { measure } from '../../src/flow/experiment/measure.ts';
import { FABRIC_FILE, parallelCommand } from '../../src/flow/experiment/parallel-command.ts';
import { type CompareOptions, DEFAULT_COMPARE_OPTIONS } from '../../src/flow/options.ts';
import type { DesignFile } from '../../src/flow/reports.ts';
import { textFile } from '../support/flows.ts';
import { testNeeding } from '../support/needs.ts';
import { scratchFolder } from '../support/outside.ts';
import { BIN, chainFile, readText } from './framewise.ts';

const test = testNeeding('parallel');
const FAST: CompareOptions = { ...DEFAULT_COMPARE_OPTIONS, effort: 'fast' };
const design = (gate: 'AND' | 'XOR', name = `${gate}.bench`) => textFile(name, readText(chainFile(gate)));

/** Gives the page's measurements, having checked each against the command's. */
async function runBothWays(experiment: Experiment, designs: DesignFile[]) {
  const { text, files, fabric } = parallelCommand(experiment, designs);
  const [folder, home] = [scratchFolder(), scratchFolder()];
  for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
  if (fabric) writeFileSync(join(folder, FABRIC_FILE), writeArchitecture(fabric));
  const before = readdirSync(folder);
  writeFileSync(join(home, 'framewise'), '#!/bin/sh\nexec node "$BIN" "$@"\n', { mode: 0o755 });
  const PATH = [home, dirname(process.execPath), process.env.PATH].join(delimiter);
  spawnSync('sh', ['-c', text], { cwd: folder, env: { PATH, BIN, HOME: home } });
  expect(readdirSync(folder).sort()).toEqual([...before, 'runs.json'].sort());

  const jobs = readText(folder, 'runs.json')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const trials = trialsOf(experiment);
  expect(jobs).toHaveLength(trials.length);
  const measurements = [];
  for (const [index, { options }] of trials.entries()) {
    const measurement = await measure(designs, options);
    const { Stdout, Stderr } = jobs[index];
    if (measurement.status === 'done') {
      expect(Stderr).toBe('');
      const report = JSON.parse(Stdout);
      const outcomes = designs.length === 1 ? [{ designs: [report] }] : [report.conventional, report.optimized];
      expect(outcomes).toMatchObject(measurement.outcomes);
    } else expect(Stderr).toContain(measurement.message);
    measurements.push(measurement);
  }
  return measurements;
}

test('a file’s name is never run, by the shell or by parallel', async () => {
  const name = `-a 'b' "c" $(touch x) {= \`touch y\` =} {1} ::: \n*.bench`;
  const runs = await runBothWays({ options: { ...FAST, seed: 7 }, knob: 'tradeOff', values: [1], seedCount: 2 }, [
    design('XOR', name),
  ]);
  expect(runs.map(({ status }) => status)).toEqual(['done', 'done']);
});

test('a width that does not route is a result on both sides', async () => {
  const runs = await runBothWays({ options: FAST, knob: 'channelWidth', values: [2, 24], seedCount: 1 }, [
    design('XOR'),
  ]);
  expect(runs.map(({ status }) => status)).toEqual(['unroutable', 'done']);
});

test('K and N change the fabric alike on both sides, from a preset or a file', async () => {
  const options = { ...FAST, architecture: { ...PRESETS.k4n4, wireLength: 2 } };
  const [narrow] = await runBothWays({ options, knob: 'lutSize', values: [2], seedCount: 1 }, [design('XOR')]);
  const [single] = await runBothWays({ options: FAST, knob: 'clusterSize', values: [1], seedCount: 1 }, [
    design('XOR'),
  ]);
  const [k2, n1] = [narrow, single].map((run) => (run.status === 'done' ? run.outcomes[0].designs[0] : undefined));
  expect(k2?.luts).toBeGreaterThan(n1?.luts ?? Infinity);
  expect(n1?.clusters).toBeGreaterThanOrEqual(n1?.luts ?? Infinity);
});

test('a pair takes every setting along', async () => {
  const options: CompareOptions = {
    ...FAST,
    architecture: { ...PRESETS.k4n4, frameRows: 2 },
    scenario: 'update',
    objective: 'flips',
    without: ['polarity', 'placement'],
    speedBudgetPercent: 20,
    grid: 4,
    channelWidth: 20,
    placer: { tradeOff: 0.9 },
  };
  const [run] = await runBothWays({ options, knob: 'frameLayout', values: ['packed'], seedCount: 1 }, [
    design('AND'),
    design('XOR'),
  ]);
  expect(run.status).toBe('done');
});
