import { expect, test } from 'vitest';
import type { Glossary } from '../src/app/ui/term.tsx';
import { DEFINITIONS } from '../src/app/views/glossary/definitions.ts';

test('the glossary lists every term of the page, with the meaning that its tooltip gives', () => {
  const glossaries = import.meta.glob<Glossary>('../src/**/terms.ts', { eager: true, import: 'TERMS' });
  const terms = Object.values(glossaries).flatMap((glossary) => Object.values(glossary));
  expect(terms.length).toBeGreaterThan(0);
  for (const term of terms) expect(DEFINITIONS).toContainEqual(term);
});
