/** Designs with parameters: reading and mapping them, and the stage that gives the parameters values. */

import type { LutNetwork } from '../../../core/logic/network.ts';
import { aboutFile, inputError } from '../../../core/support/errors.ts';
import { checkConfiguration } from '../../../devices/fabric/bits/check.ts';
import { type Configuration, decodeFields } from '../../../devices/fabric/bits/configuration.ts';
import { readBack } from '../../../devices/fabric/bits/read-back.ts';
import { fabricOf } from '../../../devices/fabric/fabric.ts';
import type { Remarks } from '../../../flow/presentation/verdict.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { requireProof } from '../../../flow/verify.ts';
import { checkLutCount } from '../../../formats/limits.ts';
import { loadDesign } from '../../../formats/load-design.ts';
import { recognize } from '../../../formats/recognize.ts';
import { decodeText, quoteSome } from '../../../formats/text.ts';
import { mapTunable, type TunableMapOptions } from './map-tunable.ts';
import { type ParameterizedConfiguration, Specializer } from './parameterized-configuration.ts';
import {
  inputsNamed,
  type NamedText,
  type ParameterizedDesign,
  type ParameterValues,
  readParameters,
  removedBits,
} from './parameters.ts';
import { fixParameters } from './rebuild.ts';
import { specializeNetwork, type TunableNetwork } from './tunable-network.ts';
import { markedInputs } from './verilog-marks.ts';

/** Without a list, the parameters are the inputs that a Verilog design marks, if any. */
export async function loadParameterized(
  file: DesignFile,
  list: NamedText | undefined,
): Promise<ParameterizedDesign & Remarks> {
  const { aig, notes, assumptions } = await loadDesign(file);
  const design = { fileName: file.name, aig, notes, assumptions };
  if (list === undefined) return { ...design, parameters: inputsNamed(marksOf(file, aig.name), aig.inputs) };
  // A Verilog design keeps every bit of its ports.
  const removed = recognize(file.name, file.bytes).format === 'verilog' ? [] : removedBits(list, aig.inputs);
  const parameters = readParameters(list, aig.inputs, removed);
  if (removed.length === 0) return { ...design, parameters };
  const note = `${list.name} names ${quoteSome(removed)}, which the design lacks: synthesis removes the unused bits of a bus.`;
  return { ...design, parameters, removed, notes: [...notes, note] };
}

function marksOf(file: DesignFile, top: string): string[] {
  const { format, text } = recognize(file.name, file.bytes);
  if (format !== 'verilog') return [];
  return [text, ...(file.sources ?? []).map(({ bytes }) => decodeText(bytes))].flatMap((source) =>
    markedInputs(source, top),
  );
}

export function mapParameterized(
  { fileName, aig, parameters }: ParameterizedDesign,
  options: TunableMapOptions,
): TunableNetwork {
  const mapped = mapTunable(aig, parameters, options);
  checkLutCount(mapped.network.luts.length, fileName);
  return mapped;
}

/** The LUTs for these values, proved equal to the source with the values fixed. */
export async function specializeMapping(
  design: ParameterizedDesign,
  mapped: TunableNetwork,
  values: ParameterValues,
): Promise<LutNetwork> {
  const network = specializeNetwork(mapped, values);
  await requireProof(
    design.fileName,
    'the specialized mapping',
    fixParameters(design.aig, design.parameters, values),
    network,
  );
  return network;
}

/** The configuration for these values: checked, read back, and proved equal to the source with the values fixed. */
export async function specializeConfiguration(
  { fileName, aig, parameters }: ParameterizedDesign,
  parameterized: ParameterizedConfiguration,
  values: ParameterValues,
): Promise<Configuration> {
  const configuration = new Specializer(parameterized).specialize(values);
  const fabric = fabricOf(configuration.fabric);
  const fields = aboutFile(fileName, () => decodeFields(fabric, configuration.bits));
  const [fault] = checkConfiguration(fabric, fields, configuration.labels);
  if (fault !== undefined) throw inputError(fileName, undefined, `the specialized configuration is illegal: ${fault}`);
  const network = aboutFile(fileName, () => readBack(configuration));
  await requireProof(fileName, 'the specialized configuration', fixParameters(aig, parameters, values), network);
  return configuration;
}
