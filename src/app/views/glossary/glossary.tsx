import type { ReactNode } from 'react';
import { Card } from '../../ui/card.tsx';
import { DEFINITIONS } from './definitions.ts';
import './glossary.css';

export function GlossaryView(): ReactNode {
  return (
    <Card title="Glossary" lead="Wherever a word has a dotted line under it, point at it to read its meaning.">
      <dl className="glossary">
        {DEFINITIONS.map(({ term, meaning }) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
