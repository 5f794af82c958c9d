/** The search over a LUT's pin orders that variable mapping and input permutation share. */
import type { TruthTable } from '../../../core/logic/truth-table.ts';

/** Up to 6! = 720 orders are all tried. The 40,320 of eight pins would take minutes on a large design. */
const MOST_PINS_TO_ENUMERATE = 6;

/** For each of the five pins that address within a word, the addresses at which it is 1. */
const PIN_IS_HIGH = Int32Array.of(0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000);

/** Where each pin moves to. */
export type PinOrder = number[];

export function identityOrder(pinCount: number): PinOrder {
  return Array.from({ length: pinCount }, (_, pin) => pin);
}

/**
 * The order under which `table` costs least; the identity wins ties. Beyond six pins it is a local minimum, which
 * no exchange of two pins improves. The search ends early at a cost of `floor`.
 */
export function cheapestOrder(
  table: TruthTable,
  pinCount: number,
  cost: (reordered: TruthTable) => number,
  floor = 0,
): PinOrder {
  const reordered = table.slice();
  const formerPin = identityOrder(pinCount);
  let best = formerPin.slice();
  let least = cost(reordered);

  const exchange = (low: number, high: number): void => {
    exchangePins(reordered, low, high);
    const held = formerPin[low];
    formerPin[low] = formerPin[high];
    formerPin[high] = held;
  };
  const keepIfCheaper = (): boolean => {
    const present = cost(reordered);
    if (present >= least) return false;
    least = present;
    best = formerPin.slice();
    return true;
  };
  const enumerate = (pin: number): void => {
    if (pin >= pinCount - 1) return;
    enumerate(pin + 1);
    for (let other = pin + 1; other < pinCount && least > floor; other++) {
      exchange(pin, other);
      keepIfCheaper();
      enumerate(pin + 1);
      exchange(pin, other);
    }
  };
  const descend = (): void => {
    for (let before = Number.POSITIVE_INFINITY; least < before && least > floor; ) {
      before = least;
      for (let high = 1; high < pinCount; high++) {
        for (let low = 0; low < high; low++) {
          exchange(low, high);
          if (!keepIfCheaper()) exchange(low, high);
        }
      }
    }
  };

  if (pinCount <= MOST_PINS_TO_ENUMERATE) enumerate(0);
  else descend();
  return identityOrder(pinCount).map((pin) => best.indexOf(pin));
}

function exchangePins(table: TruthTable, low: number, high: number): void {
  if (high < 5) {
    const shift = (1 << high) - (1 << low);
    const mask = PIN_IS_HIGH[low] & ~PIN_IS_HIGH[high];
    for (let i = 0; i < table.length; i++) {
      const moved = (table[i] ^ (table[i] >>> shift)) & mask;
      table[i] ^= moved | (moved << shift);
    }
    return;
  }
  const highStep = 1 << (high - 5);
  for (let i = 0; i < table.length; i++) {
    if (i & highStep) continue;
    if (low < 5) {
      const moved = ((table[i] >>> (1 << low)) ^ table[i + highStep]) & ~PIN_IS_HIGH[low];
      table[i] ^= moved << (1 << low);
      table[i + highStep] ^= moved;
    } else if (i & (1 << (low - 5))) {
      const other = i + highStep - (1 << (low - 5));
      const held = table[i];
      table[i] = table[other];
      table[other] = held;
    }
  }
}
