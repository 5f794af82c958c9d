/** What the bundles of the command line and the library have in common. */
import { rmSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';

/** These find their WebAssembly beside their own files, so they cannot be bundled. */
export const WASM_PACKAGES = ['@bokuweb/zstd-wasm', '@yowasp/yosys', 'cadical-wasm', 'highs'];

/** In chunks, so that only the code that runs is loaded. */
export async function bundle(outdir: string, options: BuildOptions): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  await build({
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    mainFields: ['module', 'main'],
    target: 'node20',
    external: WASM_PACKAGES,
    logLevel: 'warning',
    ...options,
  });
}
