/** The 20 bits of a logic cell, `LC_z`, by their places in IceStorm's list. */

export const LUT_SIZE = 4;
export const CELLS_PER_TILE = 8;

/** For each address of the LUT, in which pin `I0` is the lowest bit. */
export const LC_TABLE = [4, 14, 15, 5, 6, 16, 17, 7, 3, 13, 12, 2, 1, 11, 10, 0];
export const LC_CARRY = 8;
export const LC_REGISTERED = 9;
/** The tile's reset sets this flip-flop. */
export const LC_SETS = 18;
export const LC_ASYNCHRONOUS = 19;
