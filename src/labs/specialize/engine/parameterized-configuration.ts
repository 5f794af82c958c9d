/**
 * A configuration some of whose bits are functions of the parameters: the template and the partial parameterizable
 * configuration of Bruneel, Heirman and Stroobandt, "Dynamic Data Folding with Parameterizable FPGA Configurations", 2011.
 */

import type { FrameId } from '../../../core/device/bit-layout.ts';
import { type Aig, firstAndNode, nodeCount } from '../../../core/logic/aig.ts';
import { simulateGates } from '../../../core/logic/simulate.ts';
import type { Configuration } from '../../../devices/fabric/bits/configuration.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import type { ParameterValues } from './parameters.ts';

/** Plain data, so that it can be handed to a worker. */
export interface ParameterizedConfiguration {
  /** The bits that never change. The tuned ones are zero. */
  readonly template: Configuration;
  /** From the parameters to the tuned bits. An output is named `FRAME:BIT`. */
  readonly functions: Aig;
  /** For each output, in rising order: bit `position & 7` of byte `position >> 3` of the configuration. */
  readonly positions: Int32Array;
}

export function gateCount(functions: Aig): number {
  return nodeCount(functions) - firstAndNode(functions);
}

/** Turns values into configurations, by one pass over the gates and one over the tuned bits. */
export class Specializer {
  private readonly parameterized: ParameterizedConfiguration;
  private readonly literals: Int32Array;
  private readonly words: Int32Array;

  constructor(parameterized: ParameterizedConfiguration) {
    this.parameterized = parameterized;
    this.literals = Int32Array.from(parameterized.functions.outputs, ({ driver }) => driver);
    this.words = new Int32Array(nodeCount(parameterized.functions));
  }

  specialize(values: ParameterValues): Configuration {
    const { literals, words } = this;
    const { template, functions, positions } = this.parameterized;
    const bits = template.bits.slice();
    words.set(values, 1);
    simulateGates(functions.fanins, words, firstAndNode(functions), words.length);
    for (let i = 0; i < literals.length; i++) {
      bits[positions[i] >> 3] |= ((words[literals[i] >> 1] ^ literals[i]) & 1) << (positions[i] & 7);
    }
    return { ...template, bits };
  }
}

/** For each position, given in rising order, the frame that holds it. */
export function framesOfPositions({ layout: { frames } }: Fabric, positions: Int32Array): Int32Array {
  let frame: FrameId = 0;
  return positions.map((position) => {
    while (position >> 3 >= frames[frame].firstByte + frames[frame].byteCount) frame++;
    return frame;
  });
}

/** The most that a change of values can write: every frame that holds a tuned bit. */
export function worstChange(fabric: Fabric, positions: Int32Array): Record<'frames' | 'bytes' | 'flips', number> {
  const frames = [...new Set(framesOfPositions(fabric, positions))];
  const bytes = frames.reduce((sum, frame) => sum + fabric.layout.frames[frame].byteCount, 0);
  return { frames: frames.length, bytes, flips: positions.length };
}
