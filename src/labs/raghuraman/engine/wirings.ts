/**
 * The ways to connect a four-pin LUT. Each pin reads one of the LUT's inputs or is off, so an input may
 * arrive on several pins, or on none. A wiring is the four pins' sources as a number in base five.
 * A set of addresses is a 16-bit mask, over the LUT's inputs or over its pins.
 */
import type { Id } from '../../../core/support/id.ts';

export const PINS = 4;
export const ADDRESSES = 1 << PINS;
export const ALL_ADDRESSES = (1 << ADDRESSES) - 1;

/** A pin's source is an input's number, or this: it reads 0. */
export const OFF = 4;
const SOURCES = 5;

export type Wiring = Id<'wiring'>;
const WIRINGS = SOURCES * SOURCES * SOURCES * SOURCES;

const PLACE_VALUE = Int32Array.of(1, SOURCES, SOURCES * SOURCES, SOURCES * SOURCES * SOURCES);
const INPUT_IS_LOW = Int32Array.of(0x5555, 0x3333, 0x0f0f, 0x00ff);

const SOURCE_OF_PIN = Uint8Array.from({ length: WIRINGS * PINS }, (_, i) => {
  return Math.floor((i >> 2) / PLACE_VALUE[i & 3]) % SOURCES;
});

/** For each wiring, quarter of a mask and value of that quarter: its image on the pins. */
const IMAGES = tabulateImages();

const WIRINGS_BY_INPUT_COUNT = Array.from({ length: PINS + 1 }, (_, inputCount) =>
  Uint16Array.from({ length: WIRINGS }, (_, wiring) => wiring).filter((wiring) =>
    SOURCE_OF_PIN.subarray(wiring * PINS, (wiring + 1) * PINS).every((source) => source < inputCount || source === OFF),
  ),
);

export function sourceOfPin(wiring: Wiring, pin: number): number {
  return SOURCE_OF_PIN[wiring * PINS + pin];
}

function withSource(wiring: Wiring, pin: number, source: number): Wiring {
  return wiring + (source - sourceOfPin(wiring, pin)) * PLACE_VALUE[pin];
}

export function withPinsExchanged(wiring: Wiring, pin: number, other: number): Wiring {
  return wiring + (sourceOfPin(wiring, other) - sourceOfPin(wiring, pin)) * (PLACE_VALUE[pin] - PLACE_VALUE[other]);
}

/** Each input on its pin, and the other pins off. */
export function wiringOf(pinOfInput: readonly number[]): Wiring {
  let wiring = 0;
  for (let pin = 0; pin < PINS; pin++) {
    wiring = withSource(wiring, pin, pinOfInput.includes(pin) ? pinOfInput.indexOf(pin) : OFF);
  }
  return wiring;
}

/** The address on the pins when the inputs form `address`. */
function addressOnPins(wiring: Wiring, address: number): number {
  let onPins = 0;
  for (let pin = 0; pin < PINS; pin++) onPins |= ((address >> sourceOfPin(wiring, pin)) & 1) << pin;
  return onPins;
}

/** `addressOnPins` for a whole set of addresses. */
export function imageOnPins(wiring: Wiring, addresses: number): number {
  const row = wiring << 6;
  return (
    IMAGES[row + (addresses & 15)] |
    IMAGES[row + 16 + ((addresses >> 4) & 15)] |
    IMAGES[row + 32 + ((addresses >> 8) & 15)] |
    IMAGES[row + 48 + (addresses >> 12)]
  );
}

/** The table over a LUT's inputs that a table over its pins amounts to. */
export function tableOverInputs(wiring: Wiring, table: number, inputCount: number): number {
  let result = 0;
  for (let address = 0; address < 1 << inputCount; address++) {
    result |= ((table >> addressOnPins(wiring, address)) & 1) << address;
  }
  return result;
}

/** The wirings that keep the addresses in `ones` apart from those in `zeros`. */
export function separatingWirings(ones: number, zeros: number, inputCount: number): Uint16Array {
  return WIRINGS_BY_INPUT_COUNT[inputCount].filter((wiring) => separates(wiring, ones, zeros));
}

export function separates(wiring: Wiring, ones: number, zeros: number): boolean {
  return (imageOnPins(wiring, ones) & imageOnPins(wiring, zeros)) === 0;
}

/** The same set of addresses once an input arrives inverted. */
export function invertInput(addresses: number, input: number): number {
  return ((addresses & INPUT_IS_LOW[input]) << (1 << input)) | ((addresses >> (1 << input)) & INPUT_IS_LOW[input]);
}

/** The same set of addresses once the inputs in a mask arrive inverted. */
export function invertInputs(addresses: number, inputs: number): number {
  let result = addresses;
  for (let input = 0; input < PINS; input++) if ((inputs >> input) & 1) result = invertInput(result, input);
  return result;
}

function tabulateImages(): Uint16Array {
  const images = new Uint16Array(WIRINGS << 6);
  for (let wiring = 0; wiring < WIRINGS; wiring++) {
    for (let address = 0; address < ADDRESSES; address++) {
      const image = 1 << addressOnPins(wiring, address);
      const row = (wiring << 6) + 16 * (address >> 2);
      for (let value = 0; value < 16; value++) if (value & (1 << (address & 3))) images[row + value] |= image;
    }
  }
  return images;
}
