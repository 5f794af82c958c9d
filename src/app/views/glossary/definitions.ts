import type { Definition, Glossary } from '../../ui/term.tsx';

const glossaries = Object.values(
  import.meta.glob<Glossary>(['../../**/terms.ts', '../../../labs/*/view/terms.ts'], { eager: true, import: 'TERMS' }),
);
const byTerm = new Map(glossaries.flatMap((glossary) => Object.values(glossary).map((each) => [each.term, each])));

/** Every folder's terms, each once, in alphabetical order. */
export const DEFINITIONS: readonly Definition[] = [...byTerm.values()].sort((a, b) =>
  a.term.localeCompare(b.term, 'en'),
);
