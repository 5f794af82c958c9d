import type { Remote } from 'comlink';
import type { Explorer } from '../../../../workers/jobs/explorer.ts';
import { reviveFabric } from '../../../devices/fabric/pictures/revive-fabric.ts';
import type { Scene } from '../../../devices/fabric/pictures/scene.ts';
import { viewWorker } from './worker-entry.ts';

export const EXPLORER = viewWorker<Explorer>('explorer');

export async function fetchScene(
  build: (explorer: Remote<Explorer>) => Promise<Scene>,
  signal?: AbortSignal,
): Promise<Scene> {
  const scene = await EXPLORER.run(build, signal);
  reviveFabric(scene.fabric);
  return scene;
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A number that stands for an object in the key of a job. */
export function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return identities.get(object) as number;
}
