/** Installs the packages unless they are up to date, and runs each family's setup. Plain JavaScript: no tool exists yet. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

const installed = packagesOf('node_modules/.package-lock.json');
const upToDate = Object.entries(packagesOf('package-lock.json')).every(
  ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
);

if (!upToDate) run('npm ci --include=dev --no-audit --no-fund');

for (const family of readdirSync('src/devices')) {
  const script = `src/devices/${family}/setup.js`;
  if (existsSync(script)) run(`node ${script}`);
}
