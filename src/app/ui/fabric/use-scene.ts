import { useQuery } from '@tanstack/react-query';
import type { Scene } from '../../../core/picture/scene.ts';
import type { Configuration } from '../../../devices/fabric/bits/configuration.ts';
import { useFocus } from '../../state/focus.ts';
import { type Explored, useExplored } from '../../state/jobs/use-bitstreams.ts';
import { runnerOf } from '../../state/jobs/use-pictures.ts';
import { fetchScene } from '../../state/workers/explorer.ts';
import { type ShownDesign, shownDesigns } from './look.ts';

/** The configurations in focus, decoded. */
export interface FocusedScene extends Scene {
  readonly designs: readonly ShownDesign[];
  readonly compiled: Explored;
  /** As they were compiled, whatever layout is being tried. None for bitstreams. */
  readonly configurations: readonly Configuration[];
}

export interface SceneJob {
  /** The last scene stays while the next is made, so that an improvement arrives without a flash. */
  readonly scene: FocusedScene | undefined;
  readonly busy: boolean;
  readonly error: Error | null;
}

/** Long enough to change view without decoding again. */
const KEPT_MS = 5000;

export function useScene(): SceneJob {
  const compiled = useExplored();
  const { outcome, pair, layout } = useFocus();
  const query = useQuery({
    queryKey: ['focused scene', compiled?.id, outcome, pair, layout],
    enabled: compiled !== undefined,
    queryFn: async (): Promise<FocusedScene | null> => {
      if (compiled === undefined) return null;
      const numbers = compiled[outcome].length === 1 ? [0] : [pair.from, pair.to];
      const shown = numbers.map((design) => compiled[outcome][design]);
      const configurations = shown.filter((each) => 'fabric' in each);
      const signals = numbers.map((design) => compiled.signals?.[outcome][design]);
      // Never cancelled: it is short, and a new worker would start cold.
      const scene = await fetchScene((explorer) => explorer.scene(shown, signals, layout), runnerOf(compiled));
      return { ...scene, designs: shownDesigns(scene, numbers), compiled, configurations };
    },
    placeholderData: (last) => (compiled && !compiled.given === !last?.compiled.given ? last : undefined),
    gcTime: KEPT_MS,
  });
  return { scene: query.data ?? undefined, busy: compiled === undefined || query.isFetching, error: query.error };
}
