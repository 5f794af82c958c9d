/** The lab of parameterized configurations: one design, compiled both ways once, and then asked about again and again. */

import { strToU8 } from 'fflate';
import { countDifference, type Difference, flipsPerFrame } from '../../../core/bits/difference.ts';
import type { FieldBit } from '../../../core/picture/picture.ts';
import { Random } from '../../../core/support/random.ts';
import type { Configuration } from '../../../devices/fabric/bits/configuration.ts';
import { fabricOf } from '../../../devices/fabric/fabric.ts';
import type { DesignFile, Progress } from '../../../flow/reports.ts';
import { compileConventional, compileTunable, type TunableOptions, type TunableReport } from './compile-tunable.ts';
import { generateExample } from './generated-design.ts';
import type { GeneratorName, Sizes } from './generators/catalogue.ts';
import { generate } from './generators/generate.ts';
import type { SavedParameterized } from './parameterized-json.ts';
import {
  inputsNamed,
  type ParameterValues,
  parameterNames,
  portsOf,
  randomValues,
  valueOfPort,
  valuesOfPorts,
} from './parameters.ts';
import { ReducedCuts, type ReducedStep } from './reduced-cuts.ts';
import { loadParameterized, specializeConfiguration } from './specialize.ts';
import { type OpenedFunction, openFunction } from './tuning-function.ts';

export type Subject = { readonly generator: GeneratorName; readonly sizes: Sizes } | { readonly file: DesignFile };

/** For each bus or single parameter, a whole number as text. */
export type PortValues = Readonly<Record<string, string>>;

export interface LabPort {
  readonly name: string;
  readonly width: number;
}

export interface LabResults {
  readonly conventional: TunableReport;
  readonly conventionalConfiguration: Configuration;
  readonly tunable: TunableReport;
  readonly parameters: readonly LabPort[];
  readonly assumptions: readonly string[];
}

export interface Change {
  readonly from: Configuration;
  readonly to: Configuration;
  readonly difference: Difference;
  readonly frames: readonly { readonly address: string; readonly kind: string; readonly flips: number }[];
}

/** A tuned bit, and its place among the outputs of the tuning functions. */
export interface TunedBit extends FieldBit {
  readonly output: number;
}

function load(subject: Subject): ReturnType<typeof loadParameterized> {
  if ('file' in subject) return loadParameterized(subject.file, undefined);
  const { text, parameters } = generate(subject.generator, subject.sizes);
  const name = `${subject.generator}.bench`;
  return loadParameterized({ name, bytes: strToU8(text) }, { name, text: parameters.join('\n') });
}

/** A design's inputs, and which of them its generator or its Verilog marks as parameters. */
export async function listInputs(subject: Subject): Promise<(LabPort & { readonly isMarked: boolean })[]> {
  const { aig, parameters } = await load(subject);
  const marked = new Set(parameters);
  return portsOf(aig.inputs).map(({ name, bits }) => ({ name, width: bits.length, isMarked: marked.has(bits[0]) }));
}

export class TuningLab {
  readonly results: LabResults;
  readonly saved: SavedParameterized;
  private readonly subject: Subject;
  private cuts: { readonly lutSize: number; readonly steps: ReducedCuts } | undefined;

  private constructor(subject: Subject, saved: SavedParameterized, results: LabResults) {
    this.subject = subject;
    this.saved = saved;
    this.results = results;
  }

  /** Progress is that of design 0 for the conventional form, and of design 1 for the tunable one. */
  static async open(
    subject: Subject,
    marked: readonly string[],
    options: TunableOptions,
    onProgress?: (progress: Progress) => void,
  ): Promise<TuningLab> {
    const loaded = await load(subject);
    const design = { ...loaded, parameters: inputsNamed(marked, loaded.aig.inputs) };
    const conventional = await compileConventional(design, options, { onProgress });
    const { report, parameterized } = await compileTunable(design, options, {
      onProgress: (progress) => onProgress?.({ ...progress, design: 1 }),
    });
    const lab = new TuningLab(
      subject,
      { design, parameterized },
      {
        conventional: conventional.report,
        conventionalConfiguration: conventional.parameterized.template,
        tunable: report,
        assumptions: design.assumptions,
        parameters: portsOf(parameterNames(design)).map(({ name, bits }) => ({ name, width: bits.length })),
      },
    );
    await specializeConfiguration(design, parameterized, lab.bitsOf(lab.someValues(options.seed)));
    return lab;
  }

  /** Random values. For a Clos network's switches, they are those of a random permutation. */
  someValues(seed: number): PortValues {
    const { subject } = this;
    const names = parameterNames(this.saved.design);
    const values = randomValues(names.length, new Random(seed));
    const isClos = 'generator' in subject && subject.generator === 'clos';
    const lines = isClos ? generateExample('clos', { ...subject.sizes, seed }).values.split('\n') : [];
    const settings = new Map(lines.map((line) => line.split(' ') as [string, string]));
    return Object.fromEntries(
      portsOf(names).map((port) => [port.name, settings.get(port.name) ?? `${valueOfPort(port, values)}`]),
    );
  }

  /** Both configurations are proved. */
  async change(before: PortValues, after: PortValues): Promise<Change> {
    const { design, parameterized } = this.saved;
    const from = await specializeConfiguration(design, parameterized, this.bitsOf(before));
    const to = await specializeConfiguration(design, parameterized, this.bitsOf(after));
    const fabric = fabricOf(to.fabric);
    const flips = flipsPerFrame(fabric, from.bits, to.bits);
    const frames = fabric.layout.frames.flatMap(({ address, kind }, frame) =>
      flips[frame] > 0 ? [{ address, kind, flips: flips[frame] }] : [],
    );
    return { from, to, difference: countDifference(fabric, from.bits, to.bits), frames };
  }

  /** In the order of their fields, with tables first. */
  tunedBits(): TunedBit[] {
    const { template, positions } = this.saved.parameterized;
    const { fields, layout } = fabricOf(template.fabric);
    const outputAt = new Map(Array.from(positions, (position, output) => [position, output]));
    const bits: TunedBit[] = [];
    for (let field = 0; field < fields.count; field++) {
      for (let bit = 0; bit < fields.width[field]; bit++) {
        const output = outputAt.get(layout.bitIndex(field, bit));
        if (output !== undefined) bits.push({ field, bit, output });
      }
    }
    return bits.sort((a, b) => fields.kind[a.field] - fields.kind[b.field]);
  }

  tuningFunction(output: number, values: PortValues): OpenedFunction {
    const { functions } = this.saved.parameterized;
    return openFunction(functions, functions.outputs[output].driver, this.bitsOf(values));
  }

  reducedCuts(lutSize: number, step: number): ReducedStep {
    const { aig, parameters } = this.saved.design;
    if (this.cuts?.lutSize !== lutSize) this.cuts = { lutSize, steps: new ReducedCuts(aig, parameters, lutSize) };
    return this.cuts.steps.at(step);
  }

  private bitsOf(values: PortValues): ParameterValues {
    return valuesOfPorts(parameterNames(this.saved.design), values);
  }
}
