import { useMemo } from 'react';
import type { FrameId } from '../../../core/device/bit-layout.ts';
import { forFlipsOfNodes, nodesOfSignal } from '../../../core/picture/changes.ts';
import type { Scene } from '../../../core/picture/scene.ts';
import { NONE } from '../../../core/support/id.ts';
import { useSelection } from '../../state/selection.ts';
import { nodeOfSelection, useSelectedOn } from '../../ui/fabric/marks.ts';

/** The frames in which a pinned net, or the selected signal, LUT or wire, has flips; each with its colour. */
export function useFramesOfSelection(scene: Scene): ReadonlyMap<FrameId, string> {
  const selected = useSelectedOn(scene.picture);
  const nets = useSelection((selection) => selection.nets);
  return useMemo(() => {
    const colours = new Map<FrameId, string>();
    const mark = (nodes: Iterable<number>, colour: string): void =>
      forFlipsOfNodes(scene, nodes, (frame) => colours.set(frame, colour));
    if (selected?.kind === 'signal') mark(nodesOfSignal(scene, selected.name), 'selected');
    const node = nodeOfSelection(scene.picture, selected);
    if (node !== NONE) mark([node], 'selected');
    for (const { name, colour } of nets) mark(nodesOfSignal(scene, name), colour);
    return colours;
  }, [scene, selected, nets]);
}
