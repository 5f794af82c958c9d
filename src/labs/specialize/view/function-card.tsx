import { type ReactNode, useMemo } from 'react';
import { Card } from '../../../app/ui/card.tsx';
import { Select } from '../../../app/ui/choices.tsx';
import type { Graph } from '../../../app/ui/graph/graph.ts';
import { GraphDrawing } from '../../../app/ui/graph/graph-drawing.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import type { OpenedFunction } from '../engine/tuning-function.ts';
import { edgesInto } from './aig-edges.ts';
import { choose, useSpecializing } from './store.ts';
import { TERMS } from './terms.ts';
import { type Lab, resolveValues, useAnswer } from './use-lab.ts';

/** How many of a function's parameters are named. */
const NAMED_PARAMETERS = 16;

export function FunctionCard({ lab }: { lab: Lab }): ReactNode {
  return (
    <Card
      title="Tuning function"
      lead={
        <>
          Choose a tuned bit here, or click it on the fabric, to open its{' '}
          <Term of={TERMS.tuningFunction}>function</Term>.
        </>
      }
    >
      {lab.fields.length === 0 ? <p className="hint">No bit depends on these parameters.</p> : <OpenBit lab={lab} />}
    </Card>
  );
}

function OpenBit({ lab }: { lab: Lab }): ReactNode {
  const { fields } = lab;
  const wanted = useSpecializing((state) => state.output);
  const after = useSpecializing((state) => state.after);
  const field = fields.find(({ bits }) => bits.some((bit) => bit.output === wanted)) ?? fields[0];
  const { output } = field.bits.find((bit) => bit.output === wanted) ?? field.bits[0];
  const { data: opened, error } = useAnswer(lab, ['function', output, after], async (api) =>
    api.tuningFunction(output, await resolveValues(lab, after)),
  );
  const fieldLabels = useMemo(
    () => Object.fromEntries(fields.map(({ title }, index) => [`${index}`, title])),
    [fields],
  );
  const graph = useMemo(() => opened && graphOf(opened), [opened]);
  return (
    <>
      <div className="specialize-choices">
        <Select
          label="Field"
          value={`${fields.indexOf(field)}`}
          labels={fieldLabels}
          onChange={(index) => choose({ output: fields[Number(index)].bits[0].output })}
        />
        <Select
          label="Bit"
          value={`${field.bits.findIndex((bit) => bit.output === output)}`}
          labels={Object.fromEntries(field.bits.map(({ name }, index) => [`${index}`, name]))}
          onChange={(index) => choose({ output: field.bits[Number(index)].output })}
        />
      </div>
      <ErrorAlert error={error} />
      {opened && graph && (
        <>
          <p role="status" className="specialize-formula">
            {opened.formula === undefined ? describe(opened) : <code>{opened.formula}</code>}{' '}
            <strong>= {opened.value}</strong>
          </p>
          <div className="specialize-function">
            <GraphDrawing graph={graph} name="tuning-function" summary={describe(opened)}>
              <p className="hint">
                AND gates; a bubble inverts. What is filled is 1 now.
                {opened.nodes.length < opened.gateCount + opened.parameters.length && ' Only the last gates are drawn.'}
              </p>
            </GraphDrawing>
          </div>
        </>
      )}
    </>
  );
}

function describe({ gateCount, parameters }: OpenedFunction): string {
  const more = parameters.length - NAMED_PARAMETERS;
  return `${formatCountOf(gateCount, 'gate')} of ${parameters.slice(0, NAMED_PARAMETERS).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

function graphOf({ nodes, literal, value }: OpenedFunction): Graph {
  return {
    nodes: [
      {
        id: 'bit',
        label: 'bit',
        shape: 'box',
        colour: 'flip',
        filled: value === 1,
        note: `The tuned bit is ${value}.`,
      },
      ...nodes.map((each) => ({
        id: `${each.node}`,
        label: each.name,
        shape: each.fanins.length === 0 ? ('box' as const) : ('round' as const),
        colour: 'accent',
        filled: each.value === 1,
        note: `${each.fanins.length === 0 ? 'A parameter' : 'A gate'}, now ${each.value}.`,
      })),
    ],
    edges: [{ from: `${literal >> 1}`, to: 'bit', inverted: literal % 2 === 1 }, ...edgesInto(nodes)],
  };
}
