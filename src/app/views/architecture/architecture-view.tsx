import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { nodeTitle } from '../../../core/picture/parts.ts';
import type { Picture, ShownDevice } from '../../../core/picture/picture.ts';
import type { Scene } from '../../../core/picture/scene.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Architecture, FabricDescription } from '../../../devices/fabric/architecture.ts';
import { BIT_KINDS } from '../../../devices/fabric/fields.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { BIT_KIND_LABELS } from '../../../flow/presentation/labels.ts';
import { HOME_VIEW, navigate } from '../../state/route.ts';
import { setOptions, usePreferences } from '../../state/settings.ts';
import { fetchScene } from '../../state/workers/explorer.ts';
import { Button } from '../../ui/button.tsx';
import { createCamera } from '../../ui/camera.ts';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { FabricCanvas } from '../../ui/fabric/fabric-canvas.tsx';
import { lookOf } from '../../ui/fabric/look.ts';
import { ZoomStops } from '../../ui/fabric/zoom-stops.tsx';
import { Legend, shareOf } from '../../ui/marks.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { Table } from '../../ui/table.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { useFabricForm } from './fabric-form.tsx';
import { type Reach, reachOf, reachOverlays } from './reach.ts';
import './architecture.css';

function compileOn(architecture: Architecture): void {
  usePreferences.setState({ fabricFile: { name: architecture.name, architecture, notes: [] }, usesFabricFile: true });
  setOptions({ architecture });
  navigate(HOME_VIEW);
}

export function ArchitectureView(): ReactNode {
  const [wanted, form] = useFabricForm();
  // One fabric is built at a time, and then the latest that is wanted: a slider must not start a worker at each step.
  const [building, setBuilding] = useState(wanted);
  const {
    data: scene,
    isFetching,
    error,
  } = useQuery({
    queryKey: ['empty scene', building],
    queryFn: async () => ({
      ...(await fetchScene((explorer) => explorer.emptyScene(building))),
      description: building,
    }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (!isFetching && building !== wanted) setBuilding(wanted);
  const lead = (
    <>
      <Term of={TERMS.cluster}>Clusters</Term> inside a ring of <Term of={TERMS.pad}>pads</Term>, with{' '}
      <Term of={TERMS.channel}>channels</Term> that meet in <Term of={TERMS.switchBox}>switch boxes</Term>. Click a wire
      to see what its <Term of={TERMS.multiplexer} /> can choose.
    </>
  );
  return (
    <div className="architecture">
      <Card title="Its parameters">
        {form}
        <Button onClick={() => compileOn(wanted.architecture)}>Compile designs on it</Button>
        <p className="hint">Designs then get the grid and the width that they need.</p>
      </Card>
      <Card title="An empty fabric" lead={lead} busy={isFetching}>
        <ErrorAlert error={error} />
        {scene ? (
          <Drawing scene={scene} description={scene.description} />
        ) : (
          <div className="zoom-frame fabric-stage" />
        )}
      </Card>
      {scene && <Bits device={scene.picture.device} />}
    </div>
  );
}

function Drawing({ scene, description }: { scene: Scene; description: FabricDescription }): ReactNode {
  const { picture } = scene;
  const [camera] = useState(createCamera);
  const figure = useRef<HTMLDivElement>(null);
  const [picked, setPicked] = useState<{ picture: Picture; reach: Reach }>();
  const reach = picked?.picture === picture ? picked.reach : undefined;
  const look = useMemo(() => lookOf(scene, []), [scene]);
  const overlays = useMemo(() => reach && reachOverlays(picture, reach), [picture, reach]);
  const { grid, channelWidth } = description;
  const { clusterSize, lutSize, clusterInputs } = description.architecture;
  return (
    <div ref={figure} className="fabric-figure">
      <FabricCanvas
        {...{ look, camera, overlays }}
        className="fabric-stage"
        faded={reach !== undefined}
        summary={`An empty fabric of ${grid} by ${grid} clusters, each with ${clusterInputs} inputs and ${clusterSize} LUTs of ${lutSize} inputs, and ${channelWidth} tracks in a channel.`}
        onPick={(found) =>
          setPicked(found && found.node !== NONE ? { picture, reach: reachOf(picture.device, found.node) } : undefined)
        }
        tools={<ZoomStops {...{ picture, camera }} />}
      />
      <div className="tools spread" aria-live="polite">
        <Legend
          items={
            reach
              ? [
                  ['selected', nodeTitle(picture, reach.node)],
                  ['net-1', `Can be driven by ${reach.into.length} (dashed)`],
                  ['net-2', `Can drive ${reach.outOf.length}`],
                ]
              : [
                  ['net-1', 'Round: a track that an input pin can read'],
                  ['net-2', 'Square: a track that an output can drive'],
                ]
          }
        />
        <ExportButtons name="empty-fabric" picture={figure} />
      </div>
    </div>
  );
}

function Bits({ device: { fields, layout, graph, floorplan } }: { device: ShownDevice }): ReactNode {
  const bits = BIT_KINDS.map(() => 0);
  for (let field = 0; field < fields.count; field++) bits[fields.kind[field]] += fields.width[field];
  const parts = [
    formatCountOf(floorplan.siteCount, 'LUT'),
    formatCountOf(graph.firstPin - graph.firstWire, 'wire'),
    `${formatCount(graph.faninStart[graph.routedCount])} routing switches`,
  ];
  return (
    <Card
      title={`${formatCountOf(layout.bitCount, 'bit')} in ${formatCountOf(layout.frames.length, 'frame')}`}
      lead={`For ${parts.join(', ')}.`}
      tools={
        <ExportButtons
          name="bits-by-kind"
          rows={() => [['Kind', 'Bits'], ...BIT_KINDS.map((kind, at) => [BIT_KIND_LABELS[kind], bits[at]])]}
        />
      }
    >
      <Table label="Bits by kind" className="bit-shares" columns={['Kind', 'Bits', 'Share']}>
        {BIT_KINDS.map((kind, at) => (
          <tr key={kind}>
            <th scope="row">{BIT_KIND_LABELS[kind]}</th>
            <td>{formatCount(bits[at])}</td>
            <td>
              <span style={{ width: shareOf(0.7 * bits[at], Math.max(...bits)) }} />{' '}
              {((100 * bits[at]) / layout.bitCount).toFixed(1)}%
            </td>
          </tr>
        ))}
      </Table>
    </Card>
  );
}
