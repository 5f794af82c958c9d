import type { ReactNode } from 'react';
import { Coefficients } from './coefficients.tsx';
import { Outputs } from './outputs.tsx';
import { Painter } from './painter.tsx';
import { TradeOff } from './trade-off.tsx';
import { Trees } from './trees.tsx';
import { useDesigned } from './use-filters.ts';
import './fir.css';

export function FirLab(): ReactNode {
  const { designed, error, isBusy } = useDesigned();
  return (
    <>
      <div className="card-pair">
        <Coefficients error={error} notes={designed?.report.notes ?? []} />
        {designed && <Painter designed={designed} isLocked={error !== null} />}
      </div>
      {designed && (
        <>
          <TradeOff designed={designed} isBusy={isBusy} />
          <Trees designed={designed} />
          <Outputs designed={designed} isCurrent={!isBusy && error === null} />
        </>
      )}
    </>
  );
}
