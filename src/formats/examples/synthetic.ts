/**
 * A random sequential circuit of 4-LUTs, of any size, whose wiring is as local as a real design's. LUTs lie along a
 * line, and a connection is longer than d with a probability that falls as d^(p - 1). A run of n LUTs then has about
 * n^p connections to the rest: Rent's rule with exponent p.
 */

import type { FlipFlop, Lut, SignalId } from '../../core/logic/network.ts';
import { dependsOn, type TruthTable } from '../../core/logic/truth-table.ts';
import { FramewiseError } from '../../core/support/errors.ts';
import { NONE } from '../../core/support/id.ts';
import { power } from '../../core/support/portable-math.ts';
import { Random } from '../../core/support/random.ts';
import { writeBlif } from '../write-blif.ts';
import type { ExampleFile } from './examples.ts';

const RENT_EXPONENT = 0.6;
/** Each run of this many LUTs has one of every level, and ends in a flip-flop. It is also the circuit's depth. */
const LEVELS = 8;
/** Drawn from evenly, for the mean of 3.5 pins a LUT that mapped circuits have. */
const PIN_COUNTS = [2, 3, 3, 4, 4, 4, 4, 4];
/** Inputs, and outputs, for each LUT along the side of a square: far fewer than a pad ring holds. */
const PADS_PER_SIDE_LUT = 0.5;
/** The shortest connections reach about this far along the line. */
const NEAR = 3;
const MOST_LUTS = 100_000;

export function syntheticDesign(lutCount: number, seed: number): ExampleFile {
  if (!Number.isInteger(lutCount) || lutCount < 2 * LEVELS || lutCount > MOST_LUTS) {
    throw new FramewiseError(`A synthetic design has from ${2 * LEVELS} to ${MOST_LUTS} LUTs, not ${lutCount}.`);
  }
  const random = new Random(seed);
  const runCount = Math.ceil(lutCount / LEVELS);
  const padCount = Math.ceil(PADS_PER_SIDE_LUT * Math.sqrt(lutCount));
  const levelOf = (position: number): number => position % LEVELS;
  const runOf = (position: number): number => Math.floor(position / LEVELS);
  const runOfPad = (pad: number): number => Math.floor((pad * runCount) / padCount);
  const padOfRun = new Int32Array(runCount).fill(NONE);
  for (let pad = 0; pad < padCount; pad++) padOfRun[runOfPad(pad)] = pad;

  // The clock is the last input. LUTs are numbered level by level, which is a topological order.
  const stateSignal = (run: number): SignalId => padCount + 1 + run;
  const positions = Array.from({ length: lutCount }, (_, i) => i).sort((a, b) => levelOf(a) - levelOf(b));
  const lutSignal = new Int32Array(lutCount);
  for (const [i, position] of positions.entries()) lutSignal[position] = stateSignal(runCount) + i;

  const luts = positions.map((position): Lut => {
    const level = levelOf(position);
    const run = runOf(position);
    // The first pin reads the LUT or the flip-flop just before it, so that nothing dangles.
    const inputs = new Set([level > 0 ? lutSignal[position - 1] : stateSignal((run + runCount - 1) % runCount)]);
    if (level === 0 && padOfRun[run] !== NONE) inputs.add(padOfRun[run]);
    for (let pins = PIN_COUNTS[random.below(PIN_COUNTS.length)] - inputs.size; pins > 0; pins--) {
      const near = runOf(nearbyPosition(random, position, lutCount));
      const source = near * LEVELS + random.below(level + 1) - 1;
      inputs.add(source < near * LEVELS || source >= lutCount ? stateSignal(near) : lutSignal[source]);
    }
    return { name: `n${position}`, inputs: [...inputs], table: randomTable(random, inputs.size) };
  });
  const flipFlops = Array.from({ length: runCount }, (_, run): FlipFlop<SignalId> => {
    const data = lutSignal[Math.min(lutCount, (run + 1) * LEVELS) - 1];
    return { name: `state${run}`, data, clock: padCount, edge: 'rising', start: 0 };
  });
  const inputs = [...Array.from({ length: padCount }, (_, pad) => `in${pad}`), 'clock'];
  const outputs = Array.from({ length: padCount }, (_, pad) => ({
    name: `state${runOfPad(pad)}`,
    driver: stateSignal(runOfPad(pad)),
  }));
  const name = `synthetic-${lutCount}-${seed}`;
  return { name: `${name}.blif`, text: writeBlif({ name, inputs, flipFlops, outputs, luts }) };
}

function nearbyPosition(random: Random, position: number, lutCount: number): number {
  for (;;) {
    const distance = Math.floor(NEAR * power(1 - random.fraction(), 1 / (RENT_EXPONENT - 1)));
    const other = random.below(2) === 0 ? position - distance : position + distance;
    if (other >= 0 && other < lutCount) return other;
  }
}

/** A function that depends on all of its inputs. */
function randomTable(random: Random, inputCount: number): TruthTable {
  for (;;) {
    const table = Uint32Array.of(random.below(1 << (1 << inputCount)));
    let input = 0;
    while (input < inputCount && dependsOn(table, inputCount, input)) input++;
    if (input === inputCount) return table;
  }
}
