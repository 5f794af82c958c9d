import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  // Each page keeps several workers of its own busy, so a second one only fills the waits of the first.
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 180_000,
  expect: { timeout: 20_000 },
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    // It would fetch the whole site in every test. offline.spec.ts allows it.
    serviceWorkers: 'block',
  },
});
