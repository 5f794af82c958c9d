import type { ReactNode } from 'react';
import { verdict } from '../../flow/presentation/verdict.ts';
import { Icon } from './icon.tsx';
import './proved.css';

interface ProvedProps {
  /** As `verdict` takes it. */
  readonly claim: string;
  readonly assumptions: readonly string[];
}

/** The verdict of a proof, with all that it assumed in plain sight. */
export function Proved({ claim, assumptions }: ProvedProps): ReactNode {
  return (
    <div className="proved" data-assumes={assumptions.length > 0}>
      <p>
        <Icon name="check" /> {verdict(claim, assumptions)}
      </p>
      {assumptions.length > 0 && (
        <ul aria-label="Assumptions">
          {assumptions.map((assumption) => (
            <li key={assumption}>{assumption}</li>
          ))}
        </ul>
      )}
    </div>
  );
}
