import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type Path, pathRoute } from '../../../core/picture/nets.ts';
import { formatNs } from '../../../flow/presentation/figures.ts';
import { EXPLORER, identityOf } from '../../state/workers/explorer.ts';
import { type Overlay, routeOverlay } from '../../ui/fabric/draw-overlays.ts';
import type { ShownDesign } from '../../ui/fabric/look.ts';
import { selectionOfNode } from '../../ui/fabric/marks.ts';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { Table } from '../../ui/table.tsx';
import { SelectLink } from '../inspector/select-link.tsx';
import { MOST_PATHS } from './layers.tsx';

/** For each design of the scene, worst first. */
export type Paths = readonly (readonly Path[])[];

export function usePaths({ configurations }: FocusedScene, enabled: boolean): UseQueryResult<Paths> {
  return useQuery({
    queryKey: ['paths', configurations.map(identityOf)],
    enabled,
    queryFn: ({ signal }) =>
      EXPLORER.run((explorer) => Promise.all(configurations.map((each) => explorer.paths(each, MOST_PATHS))), signal),
  });
}

/** The worst is on top, thicker than the rest, and has its delay beside it. */
export function pathOverlays(
  scene: FocusedScene,
  designs: readonly ShownDesign[],
  paths: Paths,
  count: number,
): Overlay[] {
  return designs.flatMap((design, at) =>
    paths[scene.designs.indexOf(design)]
      .slice(0, count)
      .map(({ blocks, delayNs }, rank) =>
        routeOverlay(scene.picture, design, pathRoute(scene.picture.device.graph, design, blocks), {
          colour: rank === 0 ? 'danger' : 'muted',
          label: rank === 0 ? `${design.letter}: ${formatNs(delayNs)}` : undefined,
          dashed: at < designs.length - 1,
          weight: rank === 0 ? 1.15 : 0.7,
        }),
      )
      .reverse(),
  );
}

export function PathTable({
  scene,
  designs,
  paths,
  count,
}: {
  scene: FocusedScene;
  designs: readonly ShownDesign[];
  paths: Paths;
  count: number;
}): ReactNode {
  const { picture } = scene;
  return (
    <Table label="The worst paths" className="paths" columns={['Path', 'Delay', 'Slack', 'Through']}>
      {designs.flatMap((design) =>
        paths[scene.designs.indexOf(design)].slice(0, count).map(({ delayNs, blocks }, rank, [worst]) => (
          <tr key={`${design.letter} ${blocks.at(-1)}`}>
            <th scope="row">
              {design.letter}
              {rank + 1}
            </th>
            <td>{formatNs(delayNs)}</td>
            <td>{formatNs(worst.delayNs - delayNs)}</td>
            <td>
              {blocks.map((node, at) => (
                <span key={at === 0 ? 'start' : node}>
                  {at > 0 && ' → '}
                  <SelectLink to={() => selectionOfNode(picture, [design], node)}>
                    {design.names[node] ?? design.outputNames.get(node)}
                  </SelectLink>
                </span>
              ))}
            </td>
          </tr>
        )),
      )}
    </Table>
  );
}
