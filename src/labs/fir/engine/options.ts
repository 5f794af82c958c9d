/** What a user can choose about a multi-mode filter. Light enough for the page's main thread to import. */

export interface FirOptions {
  /** The width of a signed sample. */
  readonly inputBits: number;
  /** The rows of adders that belong to the reconfigurable section. By default half of them. */
  readonly level?: number;
  /** From 0, the least area, to 1, the least reconfiguration. */
  readonly factor: number;
  /** The area of a bit of a multiplier's adders, against one of a tree's. */
  readonly multiplierCost: number;
  /** Coefficients are multiplied by this and rounded. Without it they must be whole. */
  readonly scale?: number;
}

export const DEFAULT_FIR_OPTIONS: FirOptions = { inputBits: 8, factor: 0, multiplierCost: 1 };

/** The reconfiguration factors of a sweep. */
export const FACTORS: readonly number[] = Array.from({ length: 11 }, (_, tenths) => tenths / 10);

export const FIR_LIMITS = { inputBits: 32, modes: 64, taps: 4096, coefficient: 0x7fff_ffff } as const;

/** The least and the most that can be asked for. */
export const FIR_RANGES = { scale: [1e-9, 1e12], multiplierCost: [0, 100] } as const;
