import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/**/*.test.ts'], setupFiles: ['src/labs/engines.ts'], testTimeout: 180_000 },
});
