/** The card that the comparison shows while its designs are two modes from the filter lab. */
import { type ReactNode, useMemo } from 'react';
import { create } from 'zustand';
import type { Request } from '../../../app/state/request.ts';
import { linkTo } from '../../../app/state/route.ts';
import { Card } from '../../../app/ui/card.tsx';
import { RowsTable } from '../../../app/ui/table.tsx';
import type { CompareReport } from '../../../flow/reports.ts';
import type { FirDesign } from '../engine/fir.ts';
import { CHECK_HEADER, checkEstimate, checkRows, checkSentence } from '../engine/fir-figures.ts';

interface Sent extends Pick<FirDesign, 'report' | 'reconfiguredAreas'> {
  readonly modes: readonly number[];
  readonly texts: readonly string[];
}

export const useSentModes = create<{ sent?: Sent }>(() => ({}));

export function CompareCard({ request: { designs }, report }: { request: Request; report: CompareReport }): ReactNode {
  const { sent } = useSentModes();
  const isSent = useMemo(
    () =>
      designs.length === sent?.texts.length &&
      designs.every(({ file }, i) => new TextDecoder().decode(file.bytes) === sent.texts[i]),
    [designs, sent],
  );
  if (sent === undefined || !isSent) return null;
  const check = checkEstimate(sent, sent.modes, report);
  return (
    <Card
      title="The filter’s estimate against real frames"
      lead={`Level ${sent.report.level}, factor ${sent.report.factor}. ${checkSentence(check)}`}
      tools={<a href={linkTo('fir')}>Back to the filters</a>}
    >
      <RowsTable label="Estimated and compiled" columns={CHECK_HEADER} rows={checkRows(check)} />
    </Card>
  );
}
