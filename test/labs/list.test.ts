import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compare } from '../../src/flow/compare.ts';
import { LABS } from '../../src/flow/labs.ts';
import { settingsOf, storedSettings } from '../../src/flow/project/settings.ts';
import { parseSnapshot } from '../../src/flow/project/snapshot.ts';
import { textFile } from '../support/flows.ts';

test('the list has every lab’s folder, and each lab says truly which code it has', () => {
  const folders = readdirSync('src/labs').filter((name) => !name.includes('.'));
  expect(LABS.map(({ name }) => name).sort()).toEqual(folders.sort());
  for (const { name, method, hasCommands = false } of LABS) {
    expect(existsSync(`src/labs/${name}/engine/method.ts`), name).toBe(method !== undefined);
    expect(existsSync(`src/labs/${name}/command/commands.ts`), name).toBe(hasCommands);
  }
});

test('work that was stored with a lab that is not here is kept, and its method is refused by name', async () => {
  const stored = { settings: { method: 'gone', alpha: 0.25 }, view: 'gone', pieces: { gone: { level: 3 } } };
  const snapshot = parseSnapshot(stored, 'x');
  expect(snapshot).toEqual(stored);
  const settings = settingsOf(snapshot.settings);
  expect(storedSettings(settings)).toMatchObject(stored.settings);
  const design = textFile('a.bench', 'INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n');
  await expect(compare([design, design], settings.options)).rejects.toThrow('has no method called “gone”');
});
