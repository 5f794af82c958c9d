import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import type { Configuration } from '../../../devices/fabric/bits/configuration.ts';
import { fetchScene, identityOf } from '../../state/workers/explorer.ts';
import { Legend } from '../marks.tsx';
import { ErrorAlert } from '../notice.tsx';
import { FabricCanvas, type FabricCanvasProps } from './fabric-canvas.tsx';
import { lookOf, shownDesigns } from './look.ts';
import '../zoom-canvas.css';

interface Props extends Omit<FabricCanvasProps, 'look'> {
  /** One, or two of one fabric for their difference. Each is decoded again when it is another object. */
  readonly configurations: readonly Configuration[];
}

/** Any configuration on its fabric, apart from the loaded designs and the selection. */
export function ConfigurationCanvas({ configurations, ...canvas }: Props): ReactNode {
  const scene = useQuery({
    queryKey: ['scene', configurations.map(identityOf)],
    // Not cancelled: while values change quickly, starting a worker for each would take longer than finishing.
    queryFn: () => fetchScene((explorer) => explorer.scene(configurations)),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const look = useMemo(() => scene.data && lookOf(scene.data, shownDesigns(scene.data)), [scene.data]);
  return (
    <div className="fabric-figure" aria-busy={scene.isFetching}>
      <ErrorAlert error={scene.error} />
      {look ? <FabricCanvas {...canvas} look={look} /> : <div className={`zoom-frame ${canvas.className ?? ''}`} />}
      {look && <Legend items={look.legend.map(([colour, meaning]) => [colour, meaning.replace(/ by A$/, '')])} />}
    </div>
  );
}
