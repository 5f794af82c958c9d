/** Builds the package when npm packs it or installs it from git. After `npm ci` in a checkout, `npm run build` does that. */
import { spawnSync } from 'node:child_process';
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/**
 * To prepare a clone, npm runs `npm install` in it and hands on its own `--global`. That replaces the folder that it is
 * about to unpack into by a link to the clone, which it then deletes. Returns whether there was such a link to undo.
 */
function undoLinkToClone({ _PACOTE_NO_PREPARE_: clones, npm_config_global_prefix: prefix, npm_package_name: name }) {
  if (clones === undefined || prefix === undefined) return false;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  const isLink = lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(folder) !== realpathSync('.')) return false;
  unlinkSync(folder);
  mkdirSync(folder);
  return true;
}

// npm runs this script once more when it packs the clone.
if (process.env.npm_command !== 'ci' && !undoLinkToClone(process.env)) {
  const { status } = spawnSync('npm run build', {
    shell: true,
    // To standard error, since `npm pack` prints the tarball's name on standard output.
    stdio: ['inherit', 2, 2],
    // The build tools belong in this folder, wherever the package is going.
    env: { ...process.env, npm_config_global: 'false', npm_config_location: 'project' },
  });
  process.exitCode = status ?? 1;
}
