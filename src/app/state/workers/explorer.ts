import type { Remote } from 'comlink';
import type { Explorer, PackedScene } from '../../../../workers/jobs/explorer.ts';
import type { Scene } from '../../../core/picture/scene.ts';
import { FILE_FAMILIES } from '../../../devices/families.ts';
import { queue, viewWorker } from './worker-entry.ts';

export const EXPLORER = viewWorker<Explorer>('explorer');

/** Its jobs take turns, so that one worker, which has loaded the chip, serves them all. */
function inTurns(): typeof EXPLORER.run {
  const entry = viewWorker<Explorer>('explorer');
  const inTurn = queue();
  return (job) => inTurn(() => entry.run(job));
}

/** For bitstreams: what needs the chip's whole graph, which is slow to build, and what needs only its data. */
export const [onChip, onFiles] = [inTurns(), inTurns()];

export async function fetchScene(
  build: (explorer: Remote<Explorer>) => Promise<PackedScene>,
  run = EXPLORER.run,
): Promise<Scene> {
  const { family, data, ...scene } = await run(build);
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
