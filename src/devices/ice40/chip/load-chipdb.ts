/** Each die's database is a module of its own, which `npm run setup` writes and every bundler loads on demand. */
import type { Chipdb } from './chipdb.ts';
import type { Die, DieName } from './dies.ts';
import { unpackChipdb } from './packed-chipdb.ts';

const MODULES: Readonly<Record<DieName, () => Promise<{ PACKED: string }>>> = {
  '1k': () => import('./generated/chipdb-1k.ts'),
  '5k': () => import('./generated/chipdb-5k.ts'),
  '8k': () => import('./generated/chipdb-8k.ts'),
};

const loaded = new Map<DieName, Chipdb>();

export async function loadChipdb(die: Die): Promise<Chipdb> {
  const { PACKED } = await MODULES[die.name]();
  const chipdb = loaded.get(die.name) ?? unpackChipdb(die, PACKED);
  loaded.set(die.name, chipdb);
  return chipdb;
}
