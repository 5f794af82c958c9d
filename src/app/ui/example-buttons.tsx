import type { ReactNode } from 'react';
import { EXAMPLE_PAIRS } from '../../formats/examples/examples.ts';
import { loadTexts } from '../state/designs.ts';

export function ExampleButtons(): ReactNode {
  return (
    <div className="examples">
      {EXAMPLE_PAIRS.map((example) => (
        <button key={example.id} type="button" onClick={() => loadTexts(example.files())}>
          <strong>{example.title}</strong>
          <span>{example.description}</span>
        </button>
      ))}
    </div>
  );
}
