import { Random } from '../../../core/support/random.ts';
import type { Remarks } from '../../../flow/presentation/verdict.ts';
import { genericNetwork, tableFunctions } from './generic-network.ts';
import type { TunableMapOptions } from './map-tunable.ts';
import { gateCount } from './parameterized-configuration.ts';
import { type ParameterizedDesign, randomValues } from './parameters.ts';
import { mapParameterized, specializeMapping } from './specialize.ts';
import { sizeOfTunable } from './tunable-network.ts';

/** A tunable mapping is proved for this many random values of its parameters. */
const PROVED_VALUES = 2;

/** The network takes the parameters as inputs and includes the tuning functions, so it too is equal to the source. */
export async function mapAndProveTunable(design: ParameterizedDesign & Remarks, options: TunableMapOptions) {
  const mapped = mapParameterized(design, options);
  const parameters = design.parameters.length;
  const random = new Random(1);
  for (let i = 0; i < PROVED_VALUES; i++) await specializeMapping(design, mapped, randomValues(parameters, random));
  const { notes, assumptions } = design;
  return {
    report: {
      ...sizeOfTunable(mapped),
      parameters,
      tuningGates: gateCount(tableFunctions(mapped)),
      notes,
      assumptions,
    },
    network: genericNetwork(mapped),
  };
}
