/** Icarus Verilog as a judge. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './outside.ts';

/** Compiles the sources, given as text by file name, and returns the lines that their simulation prints. */
export function runIcarus(sources: Readonly<Record<string, string>>, ...flags: string[]): string[] {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(cwd, name), text);
  const options = { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26, timeout: 150_000 } as const;
  execFileSync(
    'iverilog',
    [...flags, '-o', 'simulation', ...Object.keys(sources).filter((name) => !name.endsWith('.hex'))],
    options,
  );
  return execFileSync('vvp', ['-n', 'simulation'], options).split('\n').slice(0, -1);
}
