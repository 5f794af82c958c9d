import type { ReactNode } from 'react';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { type Given, useContents } from '../../state/jobs/use-bitstreams.ts';
import { useBitstreams } from '../../state/request.ts';
import { Card } from '../../ui/card.tsx';
import { Alert, ErrorAlert, Notes } from '../../ui/notice.tsx';
import { RowsTable } from '../../ui/table.tsx';

/** A file of noise has thousands of bits without a meaning. The read-back lists them all. */
const MOST_LINES = 200;

export function Caveat(): ReactNode {
  return <p className="hint">{useBitstreams().designs[0]?.summary.caveat}</p>;
}

/** The cells that each bitstream decodes to, and what it has that they do not explain. */
export function ContentsCard({ given }: { given: Given }): ReactNode {
  const { data, error, isFetching } = useContents(given);
  const reports = data?.flatMap(({ report }) => report ?? []) ?? [];
  const types = [...new Set(reports.flatMap(({ cells }) => Object.keys(cells)))].sort();
  const isAlone = given.given.length === 1;
  const lines = (list: 'unexplained' | 'problems' | 'notes'): string[] =>
    reports.flatMap((report, design) =>
      report[list].slice(0, MOST_LINES).map((line) => (isAlone ? line : `${designLetter(design)}: ${line}`)),
    );
  const unexplained = reports.reduce((sum, report) => sum + report.unexplained.length, 0);
  return (
    <Card
      title={isAlone ? 'What it holds' : 'What they hold'}
      lead={`Decoded from the bits.${isAlone ? ' Add a bitstream as B to compare the two.' : ''}`}
      busy={isFetching}
    >
      <ErrorAlert error={error} />
      {reports.length > 0 && (
        <RowsTable
          label="Cells in each bitstream"
          columns={['Cell', ...reports.map((_, design) => designLetter(design))]}
          rows={[
            ...types.map((type) => [type, ...reports.map(({ cells }) => formatCount(cells[type] ?? 0))]),
            ['Unexplained bits', ...reports.map((report) => formatCount(report.unexplained.length))],
          ]}
        />
      )}
      {unexplained > 0 && (
        <Alert>
          {formatCountOf(unexplained, 'bit')} with no known meaning {unexplained === 1 ? 'is' : 'are'} set. Such bits
          are counted and kept; they may change what the chip does, and the read-back cannot show how.
        </Alert>
      )}
      <Notes title="Unexplained bits" notes={lines('unexplained')} />
      <Notes title="What a sound bitstream would not have" notes={lines('problems')} />
      <Notes title="Names and assumptions" notes={lines('notes')} />
      {isAlone && <Caveat />}
    </Card>
  );
}
