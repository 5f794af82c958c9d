import { memo, type ReactNode, startTransition, useEffect, useState } from 'react';
import { Answer } from '../answer/answer.tsx';
import { ByKind, SharedEdges } from '../answer/by-kind.tsx';
import { Waterfall } from '../answer/waterfall.tsx';
import { Downloads } from '../downloads/downloads.tsx';
import { FabricCard } from '../fabric/fabric-card.tsx';
import { FrameMaps } from '../frames/frame-maps.tsx';
import type { Request } from '../jobs/request.ts';
import type { Result } from '../jobs/use-comparison.ts';
import { Methods } from '../methods/methods.tsx';
import { useFocus } from '../stores/focus.ts';
import { Sweep } from '../sweep/sweep.tsx';
import { Transitions } from '../task-set/transitions.tsx';
import { Wear } from '../wear/wear.tsx';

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
