import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { WASM_PACKAGES } from './scripts/bundle.ts';
import { writeServiceWorker } from './scripts/offline.ts';
import { CONTENT_SECURITY_POLICY } from './src/cli/content-policy.ts';
import { rewriteSections, SECTION } from './src/formats/verilog/wasm-module.ts';

/** Has the browser refuse any request to another origin. The development server's inline scripts would break under it. */
const sameOriginOnly: Plugin = {
  name: 'same-origin-only',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
    },
  ],
};

/** A third of Yosys's WebAssembly is debugging data, which the page would only drop again. */
const leanYosys: Plugin = {
  name: 'lean-yosys',
  apply: 'build',
  writeBundle: (options, bundle) => {
    for (const name of Object.keys(bundle).filter((name) => /yosys\.core-.*\.wasm$/.test(name))) {
      const path = join(options.dir as string, name);
      writeFileSync(
        path,
        rewriteSections(readFileSync(path), (id, section) => (id === SECTION.custom ? [] : [section.rest()])),
      );
    }
  },
};

const offline: Plugin = {
  name: 'offline',
  apply: 'build',
  writeBundle: ({ dir }) => writeServiceWorker(dir as string),
};

export default defineConfig({
  base: './',
  plugins: [react(), sameOriginOnly, leanYosys, offline],
  // Yosys fetches some tiny files, which the policy would refuse as data: URLs.
  build: { outDir: 'dist/site', target: 'es2023', assetsInlineLimit: 0 },
  // The solvers and Yosys import Node's modules, but only when they run in Node.
  // A strict entry shares no code with the chunks that it loads, so none of them imports it, and runs it, again.
  worker: { format: 'es', rolldownOptions: { external: [/^node:/, 'fs/promises'], preserveEntrySignatures: 'strict' } },
  optimizeDeps: { exclude: WASM_PACKAGES },
});
