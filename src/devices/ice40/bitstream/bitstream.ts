import { type Die, type DieName, RAM_WORDS } from '../chip/dies.ts';

export const OSCILLATOR_RANGES = ['low', 'medium', 'high'] as const;

/** How the chip loads itself. These are commands of the file, not bits of configuration memory. */
export interface BootSettings {
  /** The speed at which it reads its flash. */
  readonly oscillator: (typeof OSCILLATOR_RANGES)[number];
  readonly warmBoot: boolean;
  readonly coldBoot: boolean;
  /** It leaves the flash awake afterwards. */
  readonly noSleep: boolean;
}

/** A net's name on one of its wires, from a `.sym` line. */
export interface WireSymbol {
  readonly wire: number;
  readonly name: string;
}

/** All that one image says. Plain data, so that it can be handed to a worker. */
export interface Bitstream {
  readonly die: DieName;
  /** Configuration memory by `BitId`, for `bitAt`. */
  readonly bits: Uint8Array;
  /** `RAM_WORDS` words for each of the die's block RAMs. */
  readonly ram: Uint16Array;
  /** For each bank, whether the file sets the lower and the upper half of its RAM words. Otherwise they stay as they were. */
  readonly setsRam: readonly boolean[];
  /** What stands before the preamble: comments, framed as a `.bin` frames them, or nothing. */
  readonly header: Uint8Array;
  readonly boot: BootSettings;
  readonly symbols: readonly WireSymbol[];
}

export const RAM_HALF_WORDS = RAM_WORDS / 2;

/** Every bit clear, and all else as `icepack` has it by default. */
export function emptyBitstream(die: Die): Bitstream {
  return {
    die: die.name,
    bits: new Uint8Array(die.byteCount),
    ram: new Uint16Array(die.rams.length * RAM_WORDS),
    setsRam: die.banks.flatMap(() => [true, true]),
    header: new Uint8Array(0),
    boot: { oscillator: 'low', warmBoot: true, coldBoot: false, noSleep: false },
    symbols: [],
  };
}

/** The other dies of the family, by their names in an `.asc` and the size of a bank. */
export const OTHER_DIES = [
  { name: '384', title: 'iCE40 LP384', frameBits: 182, rows: 80 },
  { name: 'lm4k', title: 'iCE40 LM (LM1K, LM2K or LM4K)', frameBits: 656, rows: 176 },
  { name: 'u4k', title: 'iCE40 Ultra (iCE5LP1K, 2K or 4K, the U4K)', frameBits: 692, rows: 176 },
] as const;

export function unsupportedCause(title: string): string {
  return `it is for an ${title}, which is not supported; the HX and LP 1K, 4K and 8K, and the UP3K and UP5K are`;
}
