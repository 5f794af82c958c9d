/** A parameterized configuration as a file, with the source that its specializations are proved against. */

import { strToU8 } from 'fflate';
import * as z from 'zod/mini';
import { type Aig, firstAndNode, nodeCount } from '../../../core/logic/aig.ts';
import { boundarySources } from '../../../core/logic/network.ts';
import { inputError } from '../../../core/support/errors.ts';
import { writeConfiguration } from '../../../devices/fabric/formats/configuration-text.ts';
import { readConfiguration } from '../../../devices/fabric/formats/read-configuration.ts';
import type { Remarks } from '../../../flow/presentation/verdict.ts';
import { decodeText } from '../../../formats/text.ts';
import type { ParameterizedConfiguration } from './parameterized-configuration.ts';
import type { ParameterizedDesign } from './parameters.ts';

const FORMAT = 'framewise-parameterized';
const VERSION = 1;
/** Enough of a file to hold its first field. */
const OPENING_BYTES = 200;
const UNRECORDED = 'This file does not record what was assumed when its source was read.';

export interface SavedParameterized {
  readonly design: ParameterizedDesign & Pick<Remarks, 'assumptions'>;
  readonly parameterized: ParameterizedConfiguration;
}

const whole = z.int32().check(z.nonnegative());
const aigSchema = z.object({
  name: z.string(),
  inputs: z.array(z.string()),
  flipFlops: z.array(
    z.object({
      name: z.string(),
      data: whole,
      clock: z.optional(whole),
      edge: z.enum(['rising', 'falling']),
      start: z.literal([0, 1]),
    }),
  ),
  outputs: z.array(z.object({ name: z.string(), driver: whole })),
  gates: z.array(whole),
});
const fileSchema = z.object({
  source: aigSchema,
  parameters: z.array(whole),
  removed: z.optional(z.array(z.string())),
  template: z.string(),
  functions: aigSchema,
  positions: z.array(whole),
  assumptions: z.optional(z.array(z.string())),
});

export function writeParameterized({ design, parameterized }: SavedParameterized): string {
  const plain = ({ fanins, ...boundary }: Aig) => ({
    ...boundary,
    gates: [...fanins.subarray(2 * firstAndNode(boundary))],
  });
  const fields = {
    format: FORMAT,
    version: VERSION,
    source: plain(design.aig),
    parameters: design.parameters,
    removed: design.removed,
    template: writeConfiguration(parameterized.template),
    functions: plain(parameterized.functions),
    positions: [...parameterized.positions],
    assumptions: design.assumptions,
  };
  return `${JSON.stringify(fields)}\n`;
}

export function isParameterizedFile(bytes: Uint8Array): boolean {
  return new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"`).test(decodeText(bytes.subarray(0, OPENING_BYTES)));
}

export function readParameterized(fileName: string, bytes: Uint8Array): SavedParameterized {
  const damaged = (cause: string): Error =>
    inputError(fileName, undefined, `the parameterized configuration is damaged: ${cause}`);
  let json: { version?: unknown } | null;
  try {
    json = JSON.parse(decodeText(bytes));
  } catch {
    throw damaged('it is not complete JSON');
  }
  if (json?.version !== VERSION) {
    throw inputError(fileName, undefined, `this version reads only version ${VERSION} of parameterized configurations`);
  }
  const { data, error } = fileSchema.safeParse(json);
  if (data === undefined) throw damaged(`${error.issues[0].path.join('.')} is missing or of the wrong type`);
  const toAig = (field: 'source' | 'functions'): Aig => {
    const { gates, flipFlops, ...ports } = data[field];
    const boundary = { ...ports, flipFlops: flipFlops.map((flipFlop) => ({ ...flipFlop, clock: flipFlop.clock })) };
    const fanins = new Int32Array(2 * firstAndNode(boundary) + gates.length);
    fanins.set(gates, 2 * firstAndNode(boundary));
    const aig = { ...boundary, fanins };
    const isOrdered =
      gates.length % 2 === 0 && fanins.every((literal, edge) => literal === 0 || literal >> 1 < edge >> 1);
    if (isOrdered && boundarySources(aig).every((literal) => literal >> 1 < nodeCount(aig))) return aig;
    throw damaged(`${field} reads a gate that does not come before it`);
  };
  const [aig, functions] = [toAig('source'), toAig('functions')];
  const template = readConfiguration(`${fileName} (its template)`, strToU8(data.template));
  const { parameters, removed, positions } = data;
  const risesBelow = (list: readonly number[], end: number): boolean =>
    list.every((item, i) => item < (list[i + 1] ?? end));
  if (!risesBelow(parameters, aig.inputs.length) || parameters.length !== firstAndNode(functions) - 1) {
    throw damaged('its parameters are not those of its functions');
  }
  if (!risesBelow(positions, 8 * template.bits.length) || positions.length !== functions.outputs.length) {
    throw damaged('its positions are not those of its functions');
  }
  return {
    design: { fileName, aig, parameters, assumptions: data.assumptions ?? [UNRECORDED], ...(removed && { removed }) },
    parameterized: { template, functions, positions: Int32Array.from(positions) },
  };
}
