import { useQuery } from '@tanstack/react-query';
import type { Configuration } from '../../../devices/fabric/bits/configuration.ts';
import type { Scene } from '../../../devices/fabric/pictures/scene.ts';
import { useFocus } from '../../state/focus.ts';
import { type CompiledDesigns, useCompiledDesigns } from '../../state/jobs/use-compiled.tsx';
import { fetchScene } from '../../state/workers/explorer.ts';
import { type ShownDesign, shownDesigns } from './look.ts';

/** The configurations in focus, decoded. */
export interface FocusedScene extends Scene {
  readonly designs: readonly ShownDesign[];
  readonly compiled: CompiledDesigns;
  /** As they were compiled, whatever layout is being tried. */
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
  const compiled = useCompiledDesigns();
  const { outcome, pair, layout } = useFocus();
  const query = useQuery({
    queryKey: ['focused scene', compiled?.id, outcome, pair, layout],
    enabled: compiled !== undefined,
    queryFn: async (): Promise<FocusedScene | null> => {
      if (compiled === undefined) return null;
      const numbers = compiled[outcome].length === 1 ? [0] : [pair.from, pair.to];
      const configurations = numbers.map((design) => compiled[outcome][design]);
      const signals = numbers.map((design) => compiled.signals?.[outcome][design]);
      // Never cancelled: it is short, and a new worker would start cold.
      const scene = await fetchScene((explorer) => explorer.scene(configurations, signals, layout));
      return { ...scene, designs: shownDesigns(scene, numbers), compiled, configurations };
    },
    placeholderData: (last) => compiled && last,
    gcTime: KEPT_MS,
  });
  return { scene: query.data ?? undefined, busy: compiled === undefined || query.isFetching, error: query.error };
}
