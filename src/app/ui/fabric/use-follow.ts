import { useEffect, useEffectEvent, useRef } from 'react';
import type { Scene } from '../../../core/picture/scene.ts';
import { type Selected, useSelection } from '../../state/selection.ts';
import { type Camera, flyTo } from '../camera.ts';
import { framingOfSelection, useSelectedOn } from './marks.ts';

/** A place stays the same when another signal comes to be there. */
const keyOf = (selected: Selected | undefined): string | undefined =>
  selected && JSON.stringify(selected.kind === 'signal' ? selected : { ...selected, name: undefined });

/** Flies to whatever is selected elsewhere. Returns a wrapper for the canvas's own picks, which leave the camera alone. */
export function useFollow(scene: Scene, camera: Camera): (pick: () => void) => void {
  const selected = useSelectedOn(scene.picture);
  const key = keyOf(selected);
  const ownKey = useRef<string>(undefined);
  const follow = useEffectEvent(() => {
    const framing = selected && framingOfSelection(scene, selected);
    if (framing) flyTo(camera, framing);
  });
  useEffect(() => {
    if (key === ownKey.current) return;
    ownKey.current = undefined;
    follow();
  }, [key]);
  return (pick) => {
    pick();
    ownKey.current = keyOf(useSelection.getState().selected);
  };
}
