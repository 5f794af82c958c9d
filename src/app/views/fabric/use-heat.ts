import { useMemo } from 'react';
import type { TileId } from '../../../core/device/site-grid.ts';
import { TONES, USED } from '../../../core/picture/painting.ts';
import type { Found } from '../../../core/picture/places.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { defaultCycle } from '../../../flow/presentation/sequence.ts';
import { useFocus } from '../../state/focus.ts';
import { useWear } from '../../state/jobs/use-pictures.ts';
import { channelHeatOverlay, type Overlay, tileHeatOverlay } from '../../ui/fabric/draw-overlays.ts';
import type { ShownDesign } from '../../ui/fabric/look.ts';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { largest } from '../../ui/heat-map.tsx';
import type { Heat } from './layers.tsx';

export interface HeatLayer {
  /** For a pane with these designs. All panes are to one scale. */
  underlay(designs: readonly ShownDesign[]): Overlay;
  readonly legend: string;
  remark?(found: Found): string;
}

export function useHeat(
  scene: FocusedScene,
  heat: Heat,
): { layer: HeatLayer | undefined; busy: boolean; error: Error | null } {
  const { outcome, rounds, cycle = defaultCycle(scene.compiled.optimized.length) } = useFocus();
  const wear = useWear(scene.compiled, heat === 'wear');
  const writes = heat === 'wear' ? wear.data?.at(outcome === 'optimized' ? -1 : 0)?.writesPerTile : undefined;
  const layer = useMemo((): HeatLayer | undefined => {
    const { picture } = scene;
    const ofTiles = (perTile: ArrayLike<number>, thing: string, over = ''): HeatLayer => ({
      underlay: () => tileHeatOverlay(picture, perTile),
      legend: `up to ${formatCountOf(largest(perTile), thing)} in a tile${over}`,
      remark: ({ tile }: { tile: TileId }) => `${formatCountOf(perTile[tile], thing)} in this tile`,
    });
    if (heat === 'flips') return ofTiles(scene.flips.perTile, scene.designs.length > 1 ? 'flip' : 'set bit');
    if (writes) return ofTiles(writes, 'write', `, in ${formatCountOf(rounds, 'round')} of ${cycle}`);
    if (heat !== 'congestion') return undefined;
    const used = new Map(
      scene.designs.map((design) => [design, design.painting.perSegment.filter((_, at) => at % TONES === USED)]),
    );
    const most = largest(...used.values());
    return {
      underlay(designs) {
        const [first, second = first] = designs.map((design) => used.get(design) as Uint16Array);
        return channelHeatOverlay(
          picture,
          first.map((count, segment) => Math.max(count, second[segment])),
          most,
        );
      },
      legend: `up to ${formatCount(most)} of ${picture.channels.tracks} tracks in use`,
    };
  }, [scene, heat, writes, rounds, cycle]);
  return { layer, busy: wear.isFetching, error: heat === 'wear' ? wear.error : null };
}
