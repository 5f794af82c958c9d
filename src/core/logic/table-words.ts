/** Rewires truth tables in place, where many lie in one array, each `words` long from `at`. Each change undoes itself. */

/** For each of the first five inputs, the addresses of a word where it is 1. */
const HIGH = Int32Array.of(0xaaaa_aaaa, 0xcccc_cccc, 0xf0f0_f0f0, 0xff00_ff00, 0xffff_0000);
const INPUTS_IN_WORD = 5;

/** `low` is less than `high`. */
export function swapInputs(tables: Int32Array, at: number, words: number, low: number, high: number): void {
  if (high < INPUTS_IN_WORD) {
    const shift = (1 << high) - (1 << low);
    const mask = HIGH[low] & ~HIGH[high];
    for (let i = at; i < at + words; i++) {
      const change = ((tables[i] >>> shift) ^ tables[i]) & mask;
      tables[i] ^= change | (change << shift);
    }
    return;
  }
  const stride = 1 << (high - INPUTS_IN_WORD);
  for (let word = 0; word < words; word++) {
    if (word & stride) continue;
    const i = at + word;
    if (low < INPUTS_IN_WORD) {
      const change = ((tables[i] >>> (1 << low)) ^ tables[i + stride]) & ~HIGH[low];
      tables[i + stride] ^= change;
      tables[i] ^= change << (1 << low);
    } else if (word & (1 << (low - INPUTS_IN_WORD))) {
      swapWords(tables, i, i + stride - (1 << (low - INPUTS_IN_WORD)));
    }
  }
}

export function invertInput(tables: Int32Array, at: number, words: number, input: number): void {
  for (let word = 0; word < words; word++) {
    const i = at + word;
    if (input < INPUTS_IN_WORD) tables[i] = mirrored(tables[i], input);
    else if (word & (1 << (input - INPUTS_IN_WORD))) swapWords(tables, i, i - (1 << (input - INPUTS_IN_WORD)));
  }
}

/** The addresses of one word of a table where it depends on an input, counting only those where the input is 1. */
export function dependence(tables: Int32Array, at: number, word: number, input: number): number {
  const own = tables[at + word];
  if (input < INPUTS_IN_WORD) return (own ^ mirrored(own, input)) & HIGH[input];
  return own ^ tables[at + (word & ~(1 << (input - INPUTS_IN_WORD)))];
}

function mirrored(word: number, input: number): number {
  return ((word & HIGH[input]) >>> (1 << input)) | ((word & ~HIGH[input]) << (1 << input));
}

function swapWords(tables: Int32Array, a: number, b: number): void {
  const held = tables[a];
  tables[a] = tables[b];
  tables[b] = held;
}
