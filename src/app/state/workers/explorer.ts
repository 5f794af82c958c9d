import type { Remote } from 'comlink';
import type { Explorer, PackedScene } from '../../../../workers/jobs/explorer.ts';
import type { Scene } from '../../../core/picture/scene.ts';
import { FILE_FAMILIES } from '../../../devices/families.ts';
import { viewWorker } from './worker-entry.ts';

export const EXPLORER = viewWorker<Explorer>('explorer');

export async function fetchScene(
  build: (explorer: Remote<Explorer>) => Promise<PackedScene>,
  signal?: AbortSignal,
): Promise<Scene> {
  const { family, data, ...scene } = await EXPLORER.run(build, signal);
  const { revivePicture } = await FILE_FAMILIES[family].picture();
  return { ...scene, picture: revivePicture(data) };
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A number that stands for an object in the key of a job. */
export function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return identities.get(object) as number;
}
