/** Runs an exported testbench in Icarus, by the command that its header gives. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { LutNetwork } from '../../src/core/logic/network.ts';
import { type TestbenchOptions, writeTestbench } from '../../src/formats/testbench/write-testbench.ts';
import { scratchFolder } from './outside.ts';

export function runTestbench(testbench: string, cwd: string) {
  const [command] = /(?<=^\/\/ +)iverilog .*/m.exec(testbench) ?? ['false'];
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], { cwd, encoding: 'utf8', timeout: 150_000 });
  return { status, output: stdout + stderr };
}

/** Simulates a network beside the source in `options.files`, which `testbenchSource` makes of a design. */
export function selfCheck(network: LutNetwork, options: TestbenchOptions) {
  const cwd = scratchFolder();
  const testbench = writeTestbench(network, options);
  for (const { name, bytes } of [...(options.files ?? []), { name: 'testbench.v', bytes: testbench }]) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), bytes);
  }
  return runTestbench(testbench, cwd);
}
