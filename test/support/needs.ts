import { test } from 'vitest';
import { chipdbPath } from './icestorm.ts';
import { findOnPath, hasAbc, hasShared } from './outside.ts';

const AVAILABLE = {
  shared: hasShared,
  abc: hasAbc,
  icarus: findOnPath('iverilog') !== undefined,
  yosys: findOnPath('yosys') !== undefined,
  icestorm: chipdbPath('1k') !== undefined,
  nextpnr: findOnPath('nextpnr-ice40') !== undefined,
  zstd: findOnPath('zstd') !== undefined,
  gcc: findOnPath('gcc') !== undefined,
  parallel: findOnPath('parallel') !== undefined,
};
const REASON = {
  shared: '../shared is not there',
  abc: 'ABC is not on PATH',
  icarus: 'Icarus Verilog is not on PATH',
  yosys: 'Yosys is not on PATH',
  icestorm: 'IceStorm is not on PATH, or lacks its chip databases',
  nextpnr: 'nextpnr-ice40 is not on PATH',
  zstd: 'zstd is not on PATH',
  gcc: 'GCC is not on PATH',
  parallel: 'GNU parallel is not on PATH',
};

/** Like `test`, but skipped with the reason when something it needs is missing. In CI that is a failure. */
export function testNeeding(...needs: (keyof typeof AVAILABLE)[]) {
  const missing = needs.filter((need) => !AVAILABLE[need]).map((need) => REASON[need]);
  return (name: string, body: () => unknown) =>
    test(name, async ({ skip }) => {
      if (missing.length > 0 && process.env.CI) throw new Error(missing.join('; '));
      skip(missing.length > 0, missing.join('; '));
      await body();
    });
}
