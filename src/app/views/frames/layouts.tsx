import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { WRITE_MODELS, writeSeconds } from '../../../core/bits/write-time.ts';
import { MAX_GRID } from '../../../devices/fabric/architecture.ts';
import type { LayoutChoice } from '../../../devices/fabric/pictures/relayout.ts';
import { formatCount, formatSeconds } from '../../../flow/presentation/figures.ts';
import { useFixedFabric } from '../../state/designs.ts';
import { setLayout, useFocus } from '../../state/focus.ts';
import { setOptions, useOptions, usePreferences } from '../../state/settings.ts';
import { EXPLORER, identityOf } from '../../state/workers/explorer.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { ErrorAlert } from '../../ui/notice.tsx';
import { Table } from '../../ui/table.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { NumberField } from '../../ui/text-field.tsx';

const LAYOUT_LABELS = { sliced: 'Sliced', packed: 'Packed' };
const LAYOUTS = ['sliced', 'packed'] as const;

function useLayout({ configurations }: FocusedScene): {
  layout: LayoutChoice;
  isTrial: boolean;
  change(to: Partial<LayoutChoice>): void;
} {
  const { frameLayout, frameRows } = configurations[0].fabric.architecture;
  const trial = useFocus((focus) => focus.layout);
  const layout = trial ?? { frameLayout, frameRows };
  const change = (to: Partial<LayoutChoice>): void => {
    const next = { ...layout, ...to };
    setLayout(next.frameLayout === frameLayout && next.frameRows === frameRows ? undefined : next);
  };
  return { layout, isTrial: trial !== undefined, change };
}

export function LayoutSwitch({ scene }: { scene: FocusedScene }): ReactNode {
  const { layout, change } = useLayout(scene);
  return (
    <Segmented
      label="Layout"
      hideLabel
      value={layout.frameLayout}
      labels={LAYOUT_LABELS}
      onChange={(frameLayout) => change({ frameLayout })}
    />
  );
}

/** The same flips, counted under each layout. */
export function Layouts({ scene }: { scene: FocusedScene }): ReactNode {
  const { layout, isTrial, change } = useLayout(scene);
  const { frameRows } = layout;
  const { configurations } = scene;
  const model = WRITE_MODELS[usePreferences((preferences) => preferences.writeModel)];
  const isFixed = useFixedFabric() !== undefined;
  const counts = useQuery({
    queryKey: ['layouts', configurations.map(identityOf), frameRows],
    queryFn: ({ signal }) =>
      EXPLORER.run(
        (explorer) =>
          Promise.all(LAYOUTS.map((frameLayout) => explorer.countInLayout(configurations, { frameLayout, frameRows }))),
        signal,
      ),
    placeholderData: keepPreviousData,
  });
  const lead = (
    <>
      The same bits flip under any <Term of={TERMS.layout} />, but they fall in other frames. Write times are modelled
      for {model.title}.
    </>
  );
  return (
    <Card title="Layouts" lead={lead} busy={counts.isFetching}>
      <ErrorAlert error={counts.error} />
      <Table
        label="The patch under each layout"
        className="stacks"
        columns={['Layout', 'Frames to write', 'All frames', 'Bytes', 'Flips', 'Write time']}
      >
        {counts.data?.map((count, at) => (
          <tr key={LAYOUTS[at]}>
            <th scope="row">
              {LAYOUTS[at] === layout.frameLayout ? (
                <strong>{LAYOUT_LABELS[LAYOUTS[at]]}, shown</strong>
              ) : (
                LAYOUT_LABELS[LAYOUTS[at]]
              )}
            </th>
            <td data-label="Frames to write">{formatCount(count.frames)}</td>
            <td data-label="All frames">{formatCount(count.allFrames)}</td>
            <td data-label="Bytes">{formatCount(count.bytes)}</td>
            <td data-label="Flips">{formatCount(count.flips)}</td>
            <td data-label="Write time">{formatSeconds(writeSeconds(model, count))}</td>
          </tr>
        ))}
      </Table>
      <div className="tools layout-trial">
        <NumberField
          label="Rows that a frame spans"
          value={frameRows || undefined}
          range={[0, MAX_GRID]}
          placeholder="the whole column"
          onChange={(frameRows = 0) => change({ frameRows })}
        />
        {isTrial && !isFixed && (
          <Button onClick={() => setOptions({ architecture: { ...useOptions.getState().architecture, ...layout } })}>
            Compile for this layout
          </Button>
        )}
      </div>
    </Card>
  );
}
