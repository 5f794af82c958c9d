import { ofLabs } from '../../../labs/parts.ts';
import type { Definition, Glossary } from '../../ui/term.tsx';

const glossaries = [
  ...Object.values(import.meta.glob<Glossary>('../../**/terms.ts', { eager: true, import: 'TERMS' })),
  ...ofLabs(import.meta.glob<Glossary>('../../../labs/*/view/terms.ts', { eager: true, import: 'TERMS' })).values(),
];
const byTerm = new Map(glossaries.flatMap((glossary) => Object.values(glossary).map((each) => [each.term, each])));

/** Every folder's terms, each once, in alphabetical order. */
export const DEFINITIONS: readonly Definition[] = [...byTerm.values()].sort((a, b) =>
  a.term.localeCompare(b.term, 'en'),
);
