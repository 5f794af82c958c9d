import type { ReactNode } from 'react';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { useDesigns } from '../../state/designs.ts';
import { ExampleButtons } from '../../ui/example-buttons.tsx';
import { WaysIn } from './ways-in.tsx';

const TERMS = [
  [
    'Frames cost time',
    'A frame is the smallest piece of configuration that can be written. One changed bit is enough to write all of it.',
  ],
  ['Flips cost wear', 'A flip is a bit that differs between two configurations. Each one wears a non-volatile cell.'],
  [
    'Every result is proved',
    'Savings are counted on real bits. Each configuration is decoded again and proved equal to its source.',
  ],
];

export function Welcome(): ReactNode {
  const slots = useDesigns((state) => state.slots);
  const missing = slots.findIndex((slot) => slot.design === undefined);
  const begun = missing >= 0 && slots.some((slot) => slot.design !== undefined);
  return (
    <div className="welcome first-screen">
      <div>
        <h2>What does it cost to turn one FPGA design into another?</h2>
        <p className="welcome-lead">
          Framewise compiles two designs down to the bit, counts what must be rewritten between them, and compiles them
          again so that there is less.
        </p>
        <p className="welcome-note">
          It runs in this browser, with no account. Its FPGA is a model: the bitstreams load into no commercial chip. A
          real chip’s bitstreams open too, to be compared and explored.
        </p>
      </div>
      <WaysIn first={Math.max(0, missing)} />
      <section aria-labelledby="examples-title">
        <h3 id="examples-title">
          {begun
            ? `Add design ${designLetter(missing)} to begin, or try an example`
            : 'Drop two designs, or try an example'}
        </h3>
        <ExampleButtons />
      </section>
      <dl className="terms">
        {TERMS.map(([term, meaning]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
