/** Imports point one way. Those of types count too. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { topologicalOrder } from '../src/engine/formats/topological-order.ts';

const engine = (...names: string[]): string[] => names.map((name) => `src/engine/${name}`);

/** A folder imports only from the rows above its own. One that is not listed is only held to having no cycle. */
const LAYERS = [
  engine('support'),
  engine('logic', 'fabric'),
  engine('netlist', 'map'),
  engine('timing', 'bitstream'),
  engine('pack', 'formats', 'pictures'),
  engine('place', 'generators'),
  engine('route', 'specialize'),
  engine('reconfig'),
  engine('watch'),
  engine('flow'),
  ['src/presentation'],
  ['src/project'],
  ['src/lessons'],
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

const folderOf = (path: string): string => /^(src\/engine\/[^/]+|src\/[^/]+|[^/]+)/.exec(path)?.[0] ?? path;
const crossings = imports.filter(({ from, to }) => folderOf(from) !== folderOf(to));

test('a folder imports only from the layers below it, and the engine only from itself', () => {
  const layerOf = (path: string): number => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));
  const isWrong = ({ from, to }: (typeof imports)[number]): boolean =>
    (layerOf(from) >= 0 && layerOf(to) >= layerOf(from)) ||
    (from.startsWith('src/engine/') && !to.startsWith('src/engine/')) ||
    !/^(src|workers)\//.test(to);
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
