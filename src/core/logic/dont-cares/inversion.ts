import { firstLutSignal, type LutNetwork, type SignalId } from '../network.ts';
import type { Cone } from './cone.ts';
import type { Waves } from './waves.ts';

/**
 * Simulates a cone with its first LUT inverted, and writes to wave `escapes` the patterns in which an exit changes.
 * As many waves after `escapes` as the cone has LUTs are overwritten.
 */
export function simulateInversion(
  network: LutNetwork,
  cone: Cone,
  waves: Waves,
  waveOf: (signal: SignalId) => number,
  escapes: number,
): void {
  const { bits, stride, words } = waves;
  const first = firstLutSignal(network);
  bits.fill(0, escapes * stride, escapes * stride + words);
  cone.signals.forEach((signal, place) => {
    const changed = escapes + 1 + place;
    const [before, after] = [waveOf(signal) * stride, changed * stride];
    if (place === 0) {
      for (let word = 0; word < words; word++) bits[after + word] = ~bits[before + word];
    } else {
      const { inputs, table } = network.luts[signal - first];
      for (let i = 0; i < inputs.length; i++) {
        const source = cone.signals.indexOf(inputs[i]);
        waves.inputs[i] = source < 0 ? waveOf(inputs[i]) : escapes + 1 + source;
      }
      waves.evaluate(table, inputs.length, changed);
    }
    if (!cone.isExit[place]) return;
    for (let word = 0; word < words; word++) bits[escapes * stride + word] |= bits[before + word] ^ bits[after + word];
  });
}
