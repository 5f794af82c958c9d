import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, readText } from './cli/framewise.ts';
import { scratchFolder } from './support/outside.ts';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? join('docs', name) : []))];

const withoutCodeBlocks = (page: string) => readText(page).replace(/^ *```.*?^ *```/gms, '');

/** As GitHub makes them from headings. */
function anchorsOf(page: string): string[] {
  return Array.from(withoutCodeBlocks(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function resolves(link: string, from: string): boolean {
  const [path, anchor] = link.split('#');
  const target = path === '' ? from : join(dirname(from), path);
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(PAGES)('every relative link and anchor in %s resolves', (page) => {
  const prose = withoutCodeBlocks(page).replace(/`[^`]*`/g, '');
  const links = Array.from(prose.matchAll(/(?:\]\(|\bsrc(?:set)?=")([^)"]+)/g), ([, link]) => link);
  expect(links.filter((link) => !/^https?:/.test(link) && !resolves(link, page))).toEqual([]);
});

test('every page of the docs that the source names exists', () => {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\.(tsx?|json)$/.test(path),
  );
  const named = sources.flatMap((path) => readText('src', path).match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g) ?? []);
  expect(named.filter((link) => !resolves(link, 'README.md'))).toEqual([]);
});

test('the first commands of the README and of the command line’s page run as written', () => {
  const cwd = scratchFolder();
  cpSync('examples', join(cwd, 'examples'), { recursive: true });
  const commands = ['README.md', 'docs/command-line.md'].flatMap(
    (page) => /```sh\n.*?```/s.exec(readText(page))?.[0].match(/(?<=^npx framewise ).*/gm) ?? [],
  );
  for (const command of new Set(commands)) execFileSync(process.execPath, [BIN, ...command.split(' ')], { cwd });
  const { conventional, optimized } = JSON.parse(readText(cwd, 'result/report.json'));
  expect(optimized.frames).toBeLessThan(conventional.frames);
  expect(optimized.designs).toMatchObject([{ proved: true }, { proved: true }]);
  expect(readText(cwd, 'result/b.config')).toBe(readText(cwd, 'result/optimized/b.config'));
});
