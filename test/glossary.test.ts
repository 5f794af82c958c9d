import { expect, test } from 'vitest';
import { DEFINITIONS } from '../src/app/views/glossary/definitions.ts';

test('docs/glossary.md has the page’s terms; `npx vitest run test/glossary -u` writes it again', async () => {
  const lines = [
    '# Glossary',
    '',
    'The terms that the page explains. This file is generated from each `terms.ts` in `src`, by',
    '`npx vitest run test/glossary -u`.',
    '',
    '| term | meaning |',
    '| --- | --- |',
    ...DEFINITIONS.map(({ term, meaning }) => `| ${term} | ${meaning.replace(/[|*<]/g, '\\$&')} |`),
  ];
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('../docs/glossary.md');
});
