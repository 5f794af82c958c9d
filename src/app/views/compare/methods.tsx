import type { ReactNode } from 'react';
import { withMethod } from '../../../flow/choices.ts';
import { methods, methodWords } from '../../../flow/labs.ts';
import type { Method } from '../../../flow/options.ts';
import { formatChange, formatCount } from '../../../flow/presentation/figures.ts';
import type { CompareReport } from '../../../flow/reports.ts';
import { useComparison } from '../../state/jobs/use-comparison.ts';
import { type Request, useEffectiveOptions } from '../../state/request.ts';
import { setOptions } from '../../state/settings.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { Table } from '../../ui/table.tsx';

export function Methods({ request, report }: { request: Request; report: CompareReport }): ReactNode {
  const options = useEffectiveOptions();
  if (methods().length === 1) return null;
  return (
    <Card
      title="Beside the papers"
      lead="Each published method alone, on the same designs and settings. The price is that of the design that pays most."
    >
      <Table
        label="Methods"
        className="stacks"
        columns={['Method', 'Frames', 'Flips', 'Critical path', 'Wirelength', 'Result']}
      >
        {methods().map((method) =>
          method === report.method ? (
            <tr key={method}>
              <MethodName method={method} />
              <Figures report={report} />
              <td className="hint">Shown</td>
            </tr>
          ) : methodWords(method).isForTwoDesigns && request.designs.length > 2 ? (
            <tr key={method}>
              <MethodName method={method} />
              <td className="hint" colSpan={5}>
                For two designs only
              </td>
            </tr>
          ) : (
            <OtherMethod
              key={method}
              request={{ ...request, options: withMethod(options, method) }}
              shownWidth={report.fabric.channelWidth}
            />
          ),
        )}
      </Table>
    </Card>
  );
}

function OtherMethod({ request, shownWidth }: { request: Request; shownWidth: number }): ReactNode {
  const { method } = request.options;
  const job = useComparison(request, 'on demand');
  const [verb, act] = job.result
    ? ['Show', () => setOptions({ method })]
    : job.state === 'running'
      ? ['Cancel', job.cancel]
      : ['Run', job.start];
  const width = job.result?.report.fabric.channelWidth ?? shownWidth;
  const caveat = width === shownWidth ? undefined : `With ${width} tracks, against a baseline with as many.`;
  return (
    <tr>
      <MethodName method={method} caveat={caveat} />
      {job.result ? (
        <Figures report={job.result.report} />
      ) : (
        <td colSpan={4}>
          {job.state === 'running' ? (
            <progress aria-label={`Running ${methodWords(method).label}`} />
          ) : (
            <ErrorAlert error={job.error} />
          )}
        </td>
      )}
      <td>
        <Button aria-label={`${verb} ${methodWords(method).label}`} onClick={act}>
          {verb}
        </Button>
      </td>
    </tr>
  );
}

function MethodName({ method, caveat }: { method: Method; caveat?: string }): ReactNode {
  return (
    <th scope="row">
      {methodWords(method).label} <span className="hint block">{methodWords(method).hint}</span>
      {caveat && <span className="hint block">{caveat}</span>}
    </th>
  );
}

function Figures({ report: { conventional, optimized } }: { report: CompareReport }): ReactNode {
  const worstChange = (figure: 'criticalPathNs' | 'wirelength'): string => {
    const ratios = optimized.designs.map((after, design) =>
      conventional.designs[design][figure] ? after[figure] / conventional.designs[design][figure] : 1,
    );
    return formatChange(1, Math.max(...ratios));
  };
  return (
    <>
      {(['frames', 'flips'] as const).map((count) => (
        <td key={count} data-label={count === 'frames' ? 'Frames' : 'Flips'}>
          {formatCount(optimized[count])}{' '}
          <span className="change">{formatChange(conventional[count], optimized[count])}</span>
        </td>
      ))}
      <td data-label="Critical path">{worstChange('criticalPathNs')}</td>
      <td data-label="Wirelength">{worstChange('wirelength')}</td>
    </>
  );
}
