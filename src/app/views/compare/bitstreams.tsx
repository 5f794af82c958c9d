import type { ReactNode } from 'react';
import { useFocus } from '../../state/focus.ts';
import { type Given, useDiff, useGiven } from '../../state/jobs/use-bitstreams.ts';
import { ErrorAlert } from '../../ui/notice.tsx';
import { BitstreamDownloads } from '../downloads/bitstream-downloads.tsx';
import { FabricCard } from '../fabric/fabric-card.tsx';
import { FrameMaps } from '../frames/frame-maps.tsx';
import { Wear } from '../wear/wear.tsx';
import { ContentsCard } from './bitstream-contents.tsx';
import { DiffAnswer, FlipsByKind, FlipsByTile } from './bitstream-difference.tsx';

/** Bitstreams as they are. Nothing is compiled, so nothing is saved or proved. */
export function BitstreamComparison(): ReactNode {
  const given = useGiven();
  if (given === undefined) return null;
  if (given.given.length > 1) return <Pair given={given} />;
  return (
    <>
      <div className="card-pair">
        <ContentsCard given={given} />
        <FabricCard />
      </div>
      <BitstreamDownloads given={given} />
    </>
  );
}

function Pair({ given }: { given: Given }): ReactNode {
  const pair = useFocus((focus) => focus.pair);
  const { data: diff, error } = useDiff(given, pair);
  return (
    <>
      <ErrorAlert error={error} />
      {diff ? (
        <DiffAnswer report={diff.report} pair={pair} count={given.given.length} />
      ) : (
        !error && <progress aria-label="Comparing the bitstreams" />
      )}
      {diff && diff.report.flips > 0 && (
        <div className="card-pair">
          <FlipsByKind diff={diff} />
          <FlipsByTile report={diff.report} />
        </div>
      )}
      <div className="card-pair">
        <FabricCard />
        {diff && <FrameMaps compiled={given} />}
      </div>
      {diff && (
        <div className="card-pair">
          <div className="card-stack">
            <ContentsCard given={given} />
            <BitstreamDownloads given={given} />
          </div>
          <Wear result={given} />
        </div>
      )}
    </>
  );
}
