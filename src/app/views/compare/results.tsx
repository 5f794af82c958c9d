import { memo, type ReactNode, startTransition, useEffect, useState } from 'react';
import { useFocus } from '../../state/focus.ts';
import type { Result } from '../../state/jobs/use-comparison.ts';
import type { Request } from '../../state/request.ts';
import { Downloads } from '../downloads/downloads.tsx';
import { FabricCard } from '../fabric/fabric-card.tsx';
import { FrameMaps } from '../frames/frame-maps.tsx';
import { Wear } from '../wear/wear.tsx';
import { Answer } from './answer.tsx';
import { ByKind, SharedEdges } from './by-kind.tsx';
import { Methods } from './methods.tsx';
import { Sweep } from './sweep.tsx';
import { Transitions } from './transitions.tsx';
import { Waterfall } from './waterfall.tsx';

interface Props {
  readonly request: Request;
  readonly result: Result;
  /** Better results may still arrive. */
  readonly running: boolean;
}

/** Appears just after what surrounds it. All the cards at once would be one long task to render and lay out. */
function Later({ children }: { children: ReactNode }): ReactNode {
  const [isDue, setDue] = useState(false);
  useEffect(() => startTransition(() => setDue(true)), []);
  return isDue ? children : <div aria-busy />;
}

/** Memoized, since its parent draws again at every step of progress. */
export const Results = memo(function Results({ request, result, running }: Props): ReactNode {
  const { report } = result;
  const pair = useFocus((focus) => focus.pair);
  return (
    <>
      <Answer report={report} running={running} />
      <Later>
        <div className="card-pair">
          <Waterfall report={report} />
          <ByKind report={report} />
        </div>
        <SharedEdges report={report} />
        {result.optimized.length > 2 && (
          <Transitions report={report} pair={pair} onChoose={(pair) => useFocus.setState({ pair })} />
        )}
        <Later>
          <div className="card-pair">
            <FabricCard />
            <FrameMaps compiled={result} />
          </div>
          {!running && (
            <Later>
              <Methods request={request} report={report} />
              <div className="card-pair">
                <Sweep request={request} report={report} />
                <Wear result={result} />
              </div>
            </Later>
          )}
          <Downloads result={result} pair={pair} />
        </Later>
      </Later>
    </>
  );
});
