import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useMemo, useRef } from 'react';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { type Download, DownloadButtons } from '../../../app/ui/download-buttons.tsx';
import { ExportButtons } from '../../../app/ui/export-buttons.tsx';
import { ConfigurationCanvas } from '../../../app/ui/fabric/configuration-canvas.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { Proved } from '../../../app/ui/proved.tsx';
import { FiguresTable } from '../../../app/ui/table.tsx';
import { TextField } from '../../../app/ui/text-field.tsx';
import type { Found } from '../../../core/picture/places.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { parseValue, rangeOf } from '../engine/parameters.ts';
import type { Change, PortValues } from '../engine/tuning-lab.ts';
import { choose, drawValues, setValue, useSpecializing } from './store.ts';
import { type Lab, resolveValues, useAnswer } from './use-lab.ts';

const FRAME_COLUMNS = ['Frame', 'Kind', 'Flips'];

export function useChange(lab: Lab): UseQueryResult<Change & { readonly values: PortValues }> {
  const before = useSpecializing((state) => state.before);
  const after = useSpecializing((state) => state.after);
  return useAnswer(lab, ['change', before, after], async (api) => {
    const values = await resolveValues(lab, after);
    return { ...(await api.change(await resolveValues(lab, before), values)), values };
  });
}

export function ChangeCard({ lab }: { lab: Lab }): ReactNode {
  const { data: change, error, isFetching } = useChange(lab);
  const isClos = useSpecializing((state) => state.circuit === 'clos');
  const picture = useRef<HTMLDivElement>(null);
  const pair = useMemo(() => change && [change.from, change.to], [change]);
  const rows = change?.frames.map(({ address, kind, flips }) => [address, kind, formatCount(flips)]) ?? [];
  const outputAt = (found: Found | undefined): number | undefined => {
    const bits = lab.fields.find(({ field, node }) =>
      found?.bit ? field === found.bit.field : node === found?.node,
    )?.bits;
    return (bits?.find(({ bit }) => bit === found?.bit?.bit) ?? bits?.[0])?.output;
  };
  return (
    <Card
      title="Change the values"
      lead="Nothing is placed or routed again. The fabric shows the bits that the last change flips."
      busy={isFetching}
      tools={<ExportButtons name={`${lab.name}-change`} picture={picture} rows={() => [FRAME_COLUMNS, ...rows]} />}
    >
      <ErrorAlert error={error} />
      {change && pair && (
        <div className="specialize-change">
          <div>
            <p className="specialize-headline" role="status">
              <strong>{formatCountOf(change.difference.frames, 'frame')}</strong> to write, with{' '}
              {formatCountOf(change.difference.flips, 'flip')}.
            </p>
            <Proved claim="equal to the source with these values fixed" assumptions={lab.assumptions} />
            <div className="specialize-values">
              {lab.parameters.map(({ name, width }) => (
                <TextField
                  key={name}
                  label={name}
                  value={change.values[name]}
                  onCommit={(text) => {
                    if (parseValue(text, width) === undefined) return `${name} ${rangeOf(width)}.`;
                    setValue(name, text);
                    return undefined;
                  }}
                />
              ))}
            </div>
            <div className="tools">
              <Button onClick={drawValues}>{isClos ? 'Another permutation' : 'Random values'}</Button>
            </div>
            <FiguresTable label="Frames to write" columns={FRAME_COLUMNS} rows={rows} />
            <DownloadButtons title="Download" downloads={downloadsOf(lab, change)} />
          </div>
          <div ref={picture}>
            <ConfigurationCanvas
              configurations={pair}
              summary={`The change on the fabric: ${formatCountOf(change.difference.flips, 'bit')} in ${formatCountOf(change.difference.frames, 'frame')}.`}
              remark={(found) => (outputAt(found) === undefined ? undefined : 'Tuned: click to open its function.')}
              onPick={(found) => outputAt(found) !== undefined && choose({ output: outputAt(found) })}
            />
          </div>
        </div>
      )}
    </Card>
  );
}

function downloadsOf({ api, name }: Lab, { from, to }: Change): Download[] {
  return [
    { name: `${name}.config`, make: (exporter) => exporter.writeConfiguration(to) },
    { name: `${name}.patch`, make: (exporter) => exporter.writePatch(from, to) },
    { name: 'tuning.aig', hint: 'The tuning functions, as AIGER.', make: () => api.writeAiger() },
    { name: 'tuning.c', hint: 'The tuning functions, as C.', make: () => api.writeC() },
    {
      name: 'parameterized.json',
      hint: 'For framewise specialize, which then need not compile.',
      make: () => api.writeParameterized(),
    },
  ];
}
