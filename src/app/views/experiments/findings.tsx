import { type ReactNode, useMemo } from 'react';
import { FIGURE_FACTS, FIGURES, type Figure, type Run, runRows } from '../../../flow/experiment/figures.ts';
import { KNOB_FACTS } from '../../../flow/experiment/knobs.ts';
import { remarksOf } from '../../../flow/presentation/verdict.ts';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { Notes } from '../../ui/notice.tsx';
import { Proved } from '../../ui/proved.tsx';
import { Term } from '../../ui/term.tsx';
import { MeansTable } from './means-table.tsx';
import { pointsOf } from './points.ts';
import { SpreadPlot } from './spread-plot.tsx';
import { useExperiment } from './store.ts';
import { TERMS } from './terms.ts';
import type { Plan } from './use-plan.ts';

export function Findings({ plan: { designs, experiment }, runs }: { plan: Plan; runs: readonly Run[] }): ReactNode {
  const { knob } = experiment;
  const designCount = designs.length;
  const chosen = useExperiment(({ figures }) => figures) ?? KNOB_FACTS[knob].figures;
  const offered = FIGURES.filter((figure) => designCount > 1 || FIGURE_FACTS[figure].ofSet !== undefined);
  const figures = offered.filter((figure) => chosen.includes(figure));
  const toggle = (figure: Figure): void =>
    useExperiment.setState({ figures: FIGURES.filter((each) => chosen.includes(each) !== (each === figure)) });
  const points = useMemo(() => pointsOf(runs, knob === 'seed'), [runs, knob]);
  const causes = runs.flatMap(({ measurement }) =>
    measurement === undefined || measurement.status === 'done' ? [] : [measurement.message],
  );
  const lead = (
    <>
      Means ± one <Term of={TERMS.deviation} />, over the runs that have a result.
    </>
  );
  const names = designs.map(({ file }) => file.name);
  const { assumptions } = remarksOf(designs.map(({ file, summary }) => ({ ...summary, file: file.name })));
  const tools = (
    <>
      <span className="hint">Every run</span>
      <ExportButtons name="runs" rows={() => runRows(knob, runs, names)} />
    </>
  );
  return (
    <Card title="Results" lead={lead} tools={tools}>
      <fieldset className="tools">
        <legend className="visually-hidden">Figures to show</legend>
        {offered.map((figure) => (
          <label key={figure} className="toggle">
            <input type="checkbox" checked={figures.includes(figure)} onChange={() => toggle(figure)} />
            {FIGURE_FACTS[figure].label}
          </label>
        ))}
      </fieldset>
      <div className="experiment-plots" data-ordered={knob !== 'seed'}>
        {figures.map((figure) => (
          <SpreadPlot key={figure} {...{ knob, points, figure, designCount }} />
        ))}
      </div>
      <MeansTable {...{ knob, points, figures, designCount }} />
      {runs.some(({ measurement }) => measurement?.status === 'done') && (
        <Proved claim="each result equals its source" assumptions={assumptions} />
      )}
      <Notes title="Why runs have no result" notes={causes} />
    </Card>
  );
}
