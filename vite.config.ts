import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { WASM_PACKAGES } from './scripts/bundle.ts';
import { writeServiceWorker } from './scripts/offline.ts';
import { CONTENT_SECURITY_POLICY } from './src/cli/content-policy.ts';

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

const offline: Plugin = {
  name: 'offline',
  apply: 'build',
  writeBundle: ({ dir }) => writeServiceWorker(dir as string),
};

export default defineConfig({
  base: './',
  plugins: [react(), sameOriginOnly, offline],
  // Yosys fetches some tiny files, which the policy would refuse as data: URLs.
  build: { outDir: 'dist/site', target: 'es2023', assetsInlineLimit: 0 },
  // The solvers and Yosys import Node's modules, but only when they run in Node.
  // A strict entry shares no code with the chunks that it loads, so none of them imports it, and runs it, again.
  worker: { format: 'es', rolldownOptions: { external: [/^node:/, 'fs/promises'], preserveEntrySignatures: 'strict' } },
  optimizeDeps: { exclude: WASM_PACKAGES },
});
