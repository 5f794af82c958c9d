import { type Measures, remember } from '../../../classroom/lessons/measure.ts';
import { optionsOf, type Scene } from '../../../classroom/lessons/scene.ts';
import { DEFAULT_WRITE_MODEL, WRITE_MODELS } from '../../../core/bits/write-time.ts';
import { fabricOf } from '../../../devices/fabric/fabric.ts';
import { costOf } from '../engine/cost-model.ts';
import { listInputs, TuningLab } from '../engine/tuning-lab.ts';
import { type Own, topic } from './topic.ts';

export const measures: Measures<typeof topic.runs, Own> = {
  async parameters(scene) {
    const compiling = topic.runs.parameters.reads.filter(
      (choice) => choice !== 'parameters.draws' && choice !== 'port',
    );
    const lab = await remember('lab', compiling, scene, openLab);
    const { conventional, tunable } = lab.results;
    const draws = scene['parameters.draws'] ?? 0;
    const { to, difference } = await lab.change(lab.someValues(1 + draws), lab.someValues(2 + draws));
    const { breakEvenCycles } = costOf(conventional, tunable, WRITE_MODELS[scene.port ?? DEFAULT_WRITE_MODEL]);
    const { luts, criticalPathNs, tunableLuts, tunableConnections, tunedBits, tunedFrames } = tunable;
    return {
      ...{ luts, criticalPathNs, tunableLuts, tunableConnections, tunedBits, tunedFrames },
      conventionalLuts: conventional.luts,
      conventionalNs: conventional.criticalPathNs,
      allFrames: fabricOf(to.fabric).layout.frames.length,
      changeFrames: difference.frames,
      changeFlips: difference.flips,
      pays: Number(breakEvenCycles !== null),
      breakEvenCycles: breakEvenCycles ?? Number.POSITIVE_INFINITY,
    };
  },
};

async function openLab(scene: Scene & Own): Promise<TuningLab> {
  const subject = { generator: scene['parameters.circuit'] ?? 'multiplier', sizes: scene['parameters.sizes'] ?? {} };
  const marks = new Map(Object.entries(scene['parameters.marks'] ?? {}));
  const marked = (await listInputs(subject)).flatMap(({ name, isMarked }) =>
    (marks.get(name) ?? isMarked) ? name : [],
  );
  const tcons = scene['parameters.connections'] ?? false;
  return TuningLab.open(subject, marked, { ...optionsOf(scene), remap: true, tcons, gather: true });
}
