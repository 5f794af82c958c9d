/** Imports point one way. Those of types count too. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { topologicalOrder } from '../src/formats/topological-order.ts';

const under = (parent: string, ...names: string[]): string[] => names.map((name) => `${parent}/${name}`);

/** A folder imports only from the rows above its own. One that is not listed is only held to having no cycle. */
const LAYERS = [
  ['src/core/support'],
  ['src/core/logic', 'src/devices/fabric'],
  under('src/core', 'netlist', 'map'),
  ['src/core/timing', 'src/devices/fabric/bits'],
  ['src/labs/lehmer'],
  ['src/devices/fabric/pack', 'src/formats', 'src/pictures'],
  ['src/core/place', 'src/generators'],
  ['src/core/route', 'src/labs/specialize'],
  ['src/reconfig'],
  ['src/watch'],
  ['src/flow'],
  ['src/presentation'],
  ['src/project'],
  ['src/classroom/lessons'],
  ['workers', 'src/library'],
  ['src/app', 'src/cli'],
];

const files = ['src', 'workers']
  .flatMap((root) => readdirSync(root, { recursive: true, encoding: 'utf8' }).map((name) => `${root}/${name}`))
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.tsx?$/.test(path));

const imports = files.flatMap((from) =>
  Array.from(readFileSync(from, 'utf8').matchAll(/(?:from |import |import\()'(\.[^']+\.tsx?)'/g), ([, path]) => ({
    from,
    to: posix.join(posix.dirname(from), path),
  })),
);

const folderOf = (path: string): string =>
  /^(src\/devices\/fabric\/(bits|pack)(?=\/)|src\/(core|devices|labs|classroom)\/[^/]+|src\/[^/]+|[^/]+)/.exec(
    path,
  )?.[0] ?? path;
const crossings = imports.filter(({ from, to }) => folderOf(from) !== folderOf(to));

test('a folder imports only from the layers below it', () => {
  const layerOf = (path: string): number => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));
  const isWrong = ({ from, to }: (typeof imports)[number]): boolean =>
    (layerOf(from) >= 0 && layerOf(to) >= layerOf(from)) || !/^(src|workers)\//.test(to);
  expect(crossings.length).toBeGreaterThan(1000);
  expect(crossings.filter(isWrong)).toEqual([]);
});

test('no folder imports itself by way of others', () => {
  const folders = [...new Set(files.map(folderOf))];
  const used = folders.map((folder) => crossings.filter(({ from }) => folderOf(from) === folder));
  const order = topologicalOrder({
    gateCount: folders.length,
    inputCount: (folder) => used[folder].length,
    driver: (folder, i) => folders.indexOf(folderOf(used[folder][i].to)),
    loopError: (loop) => new Error(`a cycle: ${loop.map((folder) => folders[folder]).join(' ← ')}`),
  });
  expect(order).toHaveLength(folders.length);
});
