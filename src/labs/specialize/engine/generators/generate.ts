import { FramewiseError } from '../../../../core/support/errors.ts';
import { type GeneratorName, type SizeName, type Sizes, sizeChoices, sizeFault } from './catalogue.ts';
import { adaptiveFilter, multiplexer, multiplier, type ParameterizedCircuit, ternaryMemory } from './circuits.ts';
import { closNetwork, type Terminals } from './clos.ts';

/** Sizes that are left out take their defaults. `terminals` is for the Clos network. */
export function generate(name: GeneratorName, sizes: Sizes = {}, terminals?: Terminals): ParameterizedCircuit {
  const chosen = {} as Record<SizeName, number>;
  for (const [size, choice] of sizeChoices(name)) {
    chosen[size] = sizes[size] ?? choice.byDefault;
    const fault = sizeFault(choice, chosen[size]);
    if (fault !== undefined) throw new FramewiseError(`The ${size} of ${name} ${fault}, not ${chosen[size]}.`);
  }
  switch (name) {
    case 'multiplexer':
      return multiplexer();
    case 'multiplier':
      return multiplier(chosen.width);
    case 'fir':
      return adaptiveFilter(chosen.width, chosen.taps);
    case 'tcam':
      return ternaryMemory(chosen.width, chosen.entries);
    case 'clos':
      return closNetwork(chosen.ports, terminals);
  }
}
