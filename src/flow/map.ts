import { type LutNetwork, lutDepth } from '../core/logic/network.ts';
import { mapToLuts } from '../core/map/map-to-luts.ts';
import { Random } from '../core/support/random.ts';
import { checkLutCount } from '../formats/limits.ts';
import { genericNetwork, tableFunctions } from '../labs/specialize/engine/generic-network.ts';
import { gateCount } from '../labs/specialize/engine/parameterized-configuration.ts';
import { type NamedText, randomValues } from '../labs/specialize/engine/parameters.ts';
import { loadParameterized, mapParameterized, specializeMapping } from '../labs/specialize/engine/specialize.ts';
import { sizeOfTunable } from '../labs/specialize/engine/tunable-network.ts';
import type { DesignFile } from './reports.ts';
import { requireProof } from './verify.ts';

export interface Mapping {
  readonly report: {
    readonly luts: number;
    readonly depth: number;
    readonly tunableLuts: number;
    /** These three only for a design with parameters. */
    readonly tunableConnections?: number;
    readonly parameters?: number;
    readonly tuningGates?: number;
  };
  /** With parameters, it takes them as inputs and includes the tuning functions, so it too is equal to the source. */
  readonly network: LutNetwork;
}

/** A tunable mapping is proved for this many random values of its parameters. */
const PROVED_VALUES = 2;

/** Maps a design afresh, and proves the mapping. `list` names the parameters. */
export async function mapDesign(
  file: DesignFile,
  lutSize: number,
  { list, tcons }: { readonly list?: NamedText; readonly tcons?: boolean } = {},
): Promise<Mapping> {
  const design = await loadParameterized(file, list);
  if (design.parameters.length === 0) {
    const network = mapToLuts(design.aig, { lutSize });
    checkLutCount(network.luts.length, file.name);
    await requireProof(file.name, 'the mapping', design.aig, network);
    const report = { luts: network.luts.length, depth: lutDepth(network), tunableLuts: 0 };
    return { report, network };
  }
  const mapped = mapParameterized(design, { lutSize, tcons });
  const parameters = design.parameters.length;
  const random = new Random(1);
  for (let i = 0; i < PROVED_VALUES; i++) await specializeMapping(design, mapped, randomValues(parameters, random));
  return {
    report: { ...sizeOfTunable(mapped), parameters, tuningGates: gateCount(tableFunctions(mapped)) },
    network: genericNetwork(mapped),
  };
}
