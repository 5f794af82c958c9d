/** Writes the service worker of a built site, with the list of the site's files in it. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Manifest } from '../workers/offline-messages.ts';

const WORKER = 'service-worker.js';

export async function writeServiceWorker(site: string): Promise<void> {
  const paths = readdirSync(site, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path !== WORKER && statSync(join(site, path)).isFile())
    .sort();
  const hash = createHash('sha256');
  for (const path of paths) hash.update(path).update(path.startsWith('assets/') ? '' : readFileSync(join(site, path)));
  const entry = /<script[^>]* src="\.\/([^"]+)"/.exec(readFileSync(join(site, 'index.html'), 'utf8'))?.[1];
  if (entry === undefined) throw new Error('The built page has no script.');
  const yosys = paths.filter((path) => basename(path).includes('yosys'));
  const chipOf = (path: string): string | undefined => /^chipdb-[^-]+/.exec(basename(path))?.[0];
  const chips = Object.fromEntries(
    paths.flatMap((path) => chipOf(path) ?? []).map((chip) => [chip, paths.filter((path) => chipOf(path) === chip)]),
  );
  const manifest: Manifest = {
    version: hash.digest('hex').slice(0, 16),
    entry,
    files: paths.filter((path) => path !== 'index.html' && !yosys.includes(path) && chipOf(path) === undefined),
    yosys,
    chips,
  };
  await build({
    entryPoints: [fileURLToPath(new URL('../workers/service-worker.ts', import.meta.url))],
    outfile: join(site, WORKER),
    bundle: true,
    minify: true,
    target: 'es2023',
    define: { MANIFEST: JSON.stringify(manifest) },
  });
}
