import type { ReactNode } from 'react';
import { EXAMPLE_PAIRS, type ExamplePair } from '../../formats/examples/examples.ts';
import { loadTexts } from '../state/designs.ts';
import { Button } from './button.tsx';

type Props = { readonly examples?: readonly ExamplePair[] };

export function ExampleButtons({ examples = EXAMPLE_PAIRS }: Props): ReactNode {
  return (
    <div className="examples">
      {examples.map((example) => (
        <button key={example.id} type="button" onClick={() => loadTexts(example.files())}>
          <strong>{example.title}</strong>
          <span>{example.description}</span>
        </button>
      ))}
    </div>
  );
}

/** By their titles alone, for a row of tools. */
export function SmallExampleButtons({ examples = EXAMPLE_PAIRS }: Props): ReactNode {
  return examples.map(({ id, title, files }) => (
    <Button key={id} onClick={() => loadTexts(files())}>
      {title}
    </Button>
  ));
}
