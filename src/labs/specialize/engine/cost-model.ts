/**
 * When specializing pays: sections 2.1 and 7.1 of Bruneel, Heirman and Stroobandt, "Dynamic Data Folding with
 * Parameterizable FPGA Configurations", 2011. This is a model: unlike LUTs, gates and frames, it is not counted.
 */
import { type WriteModel, writeSeconds } from '../../../core/bits/write-time.ts';

/** The paper's table VIII: compiled C on a 300 MHz PowerPC. */
const SECONDS_PER_GATE = 11.06e-9;

/** A circuit that does one operation in each clock cycle. */
export interface Hardware {
  readonly luts: number;
  readonly criticalPathNs: number;
}

type Tuned = Readonly<Record<'tuningGates' | 'tunedFrames' | 'tunedBytes' | 'tunedBits', number>>;

export interface Cost {
  readonly evaluateSeconds: number;
  /** For every frame that holds a tuned bit. */
  readonly writeSeconds: number;
  /** The cycles between changes above which the tunable circuit is the denser; null if it never is. */
  readonly breakEvenCycles: number | null;
}

export function costOf(conventional: Hardware, tunable: Hardware & Tuned, model: WriteModel): Cost {
  const evaluate = tunable.tuningGates * SECONDS_PER_GATE;
  const write = writeSeconds(model, {
    frames: tunable.tunedFrames,
    bytes: tunable.tunedBytes,
    flips: tunable.tunedBits,
  });
  const gain = 1 / functionalDensity(conventional) - 1 / functionalDensity(tunable);
  const breakEvenCycles = gain > 0 ? Math.ceil((areaOf(tunable) * (evaluate + write)) / gain) : null;
  return { evaluateSeconds: evaluate, writeSeconds: write, breakEvenCycles };
}

/** Operations for each second and LUT, if the circuit stops for `changeSeconds` once in so many cycles. */
export function functionalDensity(hardware: Hardware, changeSeconds = 0, cycles = 1): number {
  return 1 / (areaOf(hardware) * (hardware.criticalPathNs * 1e-9 + changeSeconds / cycles));
}

/** A design without LUTs still takes up some of the chip. */
function areaOf({ luts }: Hardware): number {
  return Math.max(1, luts);
}
