import { type ReactNode, useId } from 'react';
import { Card } from '../../../app/ui/card.tsx';
import { LinePlot, type PlotPoint } from '../../../app/ui/line-plot.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { FiguresTable } from '../../../app/ui/table.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import type { FirPoint, FirReport } from '../engine/fir.ts';
import { formatArea, MODE_HEADER, modeRows } from '../engine/fir-figures.ts';
import { setFirChoices, useFirChoices } from './store.ts';
import { TERMS } from './terms.ts';
import { type Designed, useSweep } from './use-filters.ts';

export function TradeOff({ designed, isBusy }: { designed: Designed; isBusy: boolean }): ReactNode {
  const { report } = designed;
  const level = useFirChoices((choices) => Math.min(choices.level ?? report.level, report.topLevel));
  const factor = useFirChoices((choices) => choices.factor);
  const sweep = useSweep(designed);
  const share = (part: number, whole: number): string => `${Math.round((100 * part) / Math.max(1, whole))}%`;
  const largest = report.staticArea + Math.max(...report.modes.map((mode) => mode.reconfigurableArea));
  const figures = [
    [
      'Area',
      report.area,
      `${share(report.area, report.genericArea)} of a generic filter’s ${formatArea(report.genericArea)}`,
    ],
    ['Static', report.staticArea, `${formatCountOf(report.ports, 'port')} of ${report.portBits} bits`],
    [
      'Reconfigured',
      report.reconfiguredArea,
      `${share(report.reconfiguredArea, largest)} of the largest mode, from a mode to the next`,
    ],
  ] as const;
  return (
    <Card
      title="Area against reconfiguration"
      lead={
        <>
          The paper’s estimates, in bits of adders and as means over the modes, for each <Term of={TERMS.level} /> and{' '}
          <Term of={TERMS.factor} />.
        </>
      }
      busy={isBusy || sweep.state === 'running'}
    >
      <div className="fir-pair">
        <Slider
          label="Level"
          value={level}
          most={report.topLevel}
          step={1}
          words={level === report.topLevel ? `${level}, nothing static` : `${level}`}
          onChange={(value) => setFirChoices({ level: value })}
        />
        <Slider
          label="Factor"
          value={factor}
          most={1}
          step={0.1}
          words={factor.toFixed(1)}
          onChange={(value) => setFirChoices({ factor: value })}
        />
      </div>
      <dl className="fir-figures">
        {figures.map(([title, area, remark]) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>
              <strong>{formatArea(area)}</strong> <span className="hint block">{remark}</span>
            </dd>
          </div>
        ))}
      </dl>
      <ErrorAlert error={sweep.error} />
      <Plots points={sweep.result ?? []} report={report} level={level} factor={factor} />
      <FiguresTable
        label="Each mode, and the optimum beside the earlier clustering"
        columns={MODE_HEADER}
        rows={modeRows(report)}
      />
    </Card>
  );
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly most: number;
  readonly step: number;
  readonly words: string;
  readonly onChange: (value: number) => void;
}

function Slider({ label, value, most, step, words, onChange }: SliderProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>
        {label}: {words}
      </label>
      <input
        id={id}
        type="range"
        min={0}
        max={most}
        step={step}
        value={value}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
    </div>
  );
}

interface PlotsProps {
  readonly points: readonly FirPoint[];
  readonly report: FirReport;
  readonly level: number;
  readonly factor: number;
}

function Plots({ points, report, level, factor }: PlotsProps): ReactNode {
  const atLevel = points.filter((point) => point.level === level);
  const atFactor = points.filter((point) => point.factor === factor);
  const curve = (list: readonly FirPoint[]): PlotPoint[] =>
    [...new Map(list.map(({ area, reconfiguredArea }) => [area, reconfiguredArea]))].sort(([a], [b]) => a - b);
  const byLevel = (areaOf: (point: FirPoint) => number): PlotPoint[] =>
    atFactor.map((point) => [point.level, areaOf(point)]);
  return (
    <div className="fir-pair">
      <LinePlot
        title="The trade-off"
        series={[
          { name: `Factors (level ${level})`, points: curve(atLevel) },
          { name: `Levels (factor ${factor})`, points: curve(atFactor) },
        ]}
        x={{ label: 'Area' }}
        y={{ label: 'Reconfigured' }}
        cursor={atLevel.find((point) => point.factor === factor)?.area}
        dots
        height={240}
      />
      <LinePlot
        title="Area by level"
        series={[
          { name: 'Total', points: byLevel(({ area }) => area) },
          { name: 'Reconfigurable', points: byLevel(({ area, staticArea }) => area - staticArea) },
          { name: 'Generic filter', points: byLevel(() => report.genericArea) },
        ]}
        x={{
          label: 'Level',
          domain: [0, report.topLevel],
          format: (value) => (Number.isInteger(value) ? `${value}` : ''),
        }}
        y={{ label: 'Area' }}
        cursor={level}
        onCursor={(value) => setFirChoices({ level: Math.round(value) })}
        dots
        height={240}
      />
    </div>
  );
}
