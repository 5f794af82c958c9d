/** A generator's circuit, with values to try it with. */

import { FramewiseError } from '../../../core/support/errors.ts';
import { Random } from '../../../core/support/random.ts';
import { readBench } from '../../../formats/read-bench.ts';
import { GENERATORS, type GeneratorName, type Sizes } from './generators/catalogue.ts';
import type { ParameterizedCircuit } from './generators/circuits.ts';
import { closSettings, type Terminals } from './generators/clos.ts';
import { generate } from './generators/generate.ts';
import { inputsNamed, randomValues, writeValues } from './parameters.ts';

export interface ExampleOptions extends Sizes {
  readonly seed: number;
  /** These two are for a Clos network. By default the permutation is random. */
  readonly permutation?: readonly number[];
  readonly terminals?: Terminals;
}

export function generateExample(
  name: GeneratorName,
  options: ExampleOptions,
): ParameterizedCircuit & { readonly values: string } {
  const circuit = generate(name, options, options.terminals);
  const random = new Random(options.seed);
  if (name !== 'clos') {
    const { inputs } = readBench(name, circuit.text).aig;
    const names = inputsNamed(circuit.parameters, inputs).map((input) => inputs[input]);
    return { ...circuit, values: writeValues(names, randomValues(names.length, random)) };
  }
  const { ports = GENERATORS.clos.sizes.ports.byDefault } = options;
  const { permutation = random.shuffle(Array.from({ length: ports }, (_, port) => port)) } = options;
  if (permutation.length !== ports) {
    throw new FramewiseError(`The permutation has ${permutation.length} numbers, and the network ${ports} ports.`);
  }
  const settings = closSettings(permutation);
  const lines = circuit.parameters.map((parameter) => `${parameter} ${settings.get(parameter)}\n`);
  return { ...circuit, values: `# The outputs take the inputs ${permutation.join(',')}\n${lines.join('')}` };
}
