import { Fragment, type ReactNode } from 'react';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { STAGE_LABELS } from '../../../flow/presentation/labels.ts';
import { BreakEven } from './break-even.tsx';
import { ChangeCard } from './change-card.tsx';
import { CircuitCard } from './circuit-card.tsx';
import { CutsCard } from './cuts-card.tsx';
import { FunctionCard } from './function-card.tsx';
import { SideBySide } from './side-by-side.tsx';
import { useLab } from './use-lab.ts';
import './specialize.css';

export function Specialize(): ReactNode {
  const { inputs, lab, progress, error } = useLab();
  const doing = progress && `${progress.design === 0 ? 'Conventional' : 'Tunable'}: ${STAGE_LABELS[progress.stage]}`;
  return (
    <>
      <CircuitCard inputs={inputs}>
        <ErrorAlert error={error} />
        {progress && (
          <label className="specialize-progress">
            {doing}
            <progress value={progress.fraction} />
          </label>
        )}
      </CircuitCard>
      {lab && (
        <Fragment key={lab.key}>
          <SideBySide lab={lab} />
          <ChangeCard lab={lab} />
          <div className="card-pair">
            <FunctionCard lab={lab} />
            <BreakEven lab={lab} />
          </div>
          <CutsCard lab={lab} />
        </Fragment>
      )}
    </>
  );
}
