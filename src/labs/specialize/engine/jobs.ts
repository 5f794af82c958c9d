/** What the lab's view runs in a worker, which keeps the design that was last opened. */
import { fabricOf } from '../../../devices/fabric/fabric.ts';
import { writeAiger } from '../../../formats/write-aiger.ts';
import { writeParameterized } from './parameterized-json.ts';
import { tunedFields } from './tuned-fields.ts';
import { listInputs, TuningLab } from './tuning-lab.ts';
import { writeTuningC } from './write-tuning-c.ts';

let lab: TuningLab;

export const jobs = {
  listInputs,
  async open(...args: Parameters<typeof TuningLab.open>) {
    lab = await TuningLab.open(...args);
    const fields = tunedFields(fabricOf(lab.saved.parameterized.template.fabric), lab.tunedBits());
    return { ...lab.results, fields };
  },
  someValues: (seed: number) => lab.someValues(seed),
  change: (...args: Parameters<TuningLab['change']>) => lab.change(...args),
  tuningFunction: (...args: Parameters<TuningLab['tuningFunction']>) => lab.tuningFunction(...args),
  reducedCuts: (lutSize: number, step: number) => lab.reducedCuts(lutSize, step),
  writeAiger: () => writeAiger(lab.saved.parameterized.functions) as Uint8Array<ArrayBuffer>,
  writeC: () => writeTuningC(lab.saved.parameterized.functions, lab.saved.parameterized.positions),
  writeParameterized: () => writeParameterized(lab.saved),
};

export type SpecializeApi = typeof jobs;
