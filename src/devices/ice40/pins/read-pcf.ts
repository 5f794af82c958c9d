/** Pin constraints, as nextpnr, arachne-pnr and iCEcube2 take them. */
import { inputError } from '../../../core/support/errors.ts';
import { decodeText, quote, splitWords, uncommentedLines } from '../../../formats/text.ts';

export const PULL_UP_RESISTORS = ['3P3K', '6P8K', '10K', '100K'] as const;
export type PullUpResistor = (typeof PULL_UP_RESISTORS)[number];

export interface PinConstraint {
  /** `led`, or one bit of a bus as `led[3]`. */
  readonly port: string;
  readonly pin: string;
  readonly line: number;
  /** The design need not have the port. */
  readonly isOptional: boolean;
  readonly pullUp?: boolean;
  readonly pullUpResistor?: PullUpResistor;
}

export interface Pcf {
  readonly fileName: string;
  /** A board's file may give one pin several names. */
  readonly pins: readonly PinConstraint[];
  readonly frequencies: readonly { readonly net: string; readonly megahertz: number; readonly line: number }[];
  readonly notes: readonly string[];
}

const YES_OR_NO = new Map([
  ['yes', true],
  ['1', true],
  ['no', false],
  ['0', false],
]);

export function readPcf(fileName: string, bytes: Uint8Array): Pcf {
  const pins = new Map<string, PinConstraint>();
  const frequencies: Pcf['frequencies'][number][] = [];
  /** The first line of each, by what is passed over. */
  const ignored = new Map<string, number>();
  for (const { text, line } of uncommentedLines(decodeText(bytes))) {
    const refuse = (cause: string): Error => inputError(fileName, line, cause);
    const ignore = (what: string): unknown => ignored.has(what) || ignored.set(what, line);
    const [command, ...words] = splitWords(text.replace(/(^|\s)\/\/.*/, ''));
    if (command === 'set_io') {
      const constraint = { ...readSetIo(words, refuse, ignore), line };
      const earlier = pins.get(constraint.port);
      if (earlier !== undefined && earlier.pin !== constraint.pin)
        throw refuse(`${quote(constraint.port)} is on pin ${quote(earlier.pin)} already, by line ${earlier.line}`);
      pins.set(constraint.port, constraint);
    } else if (command === 'set_frequency') {
      const megahertz = Number(words[1]);
      if (!(megahertz > 0 && Number.isFinite(megahertz))) throw refuse('expected set_frequency NET MEGAHERTZ');
      frequencies.push({ net: words[0], megahertz, line });
    } else if (command === 'set_location') ignore(command);
    else if (command !== undefined)
      throw refuse(`expected set_io or set_frequency, found ${quote(command)}${hint(command)}`);
  }
  const notes = [...ignored].map(([what, line]) => `${fileName}:${line}: ${quote(what)} is ignored.`);
  return { fileName, pins: [...pins.values()], frequencies, notes };
}

function hint(command: string): string {
  return /^(ldc_set_|set_property|LOCATE|IO_LOC|NET$)/i.test(command)
    ? '; this is not a PCF, but another tool’s constraints'
    : '';
}

/** iCEcube2 puts the options after the pin, and the others before the port. */
function readSetIo(
  words: readonly string[],
  refuse: (cause: string) => Error,
  ignore: (what: string) => unknown,
): Omit<PinConstraint, 'line'> {
  const names: string[] = [];
  let options: Pick<PinConstraint, 'isOptional' | 'pullUp' | 'pullUpResistor'> = { isOptional: false };
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (!word.startsWith('-')) names.push(word);
    else if (word === '-nowarn' || word === '--warn-no-port') options = { ...options, isOptional: true };
    else if (word === '-pullup') {
      const pullUp = YES_OR_NO.get(words[++at]?.toLowerCase());
      if (pullUp === undefined) throw refuse('-pullup takes yes or no');
      options = { ...options, pullUp };
    } else if (word === '-pullup_resistor') {
      const value = words[++at]?.toUpperCase();
      const pullUpResistor = PULL_UP_RESISTORS.find((known) => known === value);
      if (pullUpResistor === undefined) throw refuse(`-pullup_resistor takes one of ${PULL_UP_RESISTORS.join(', ')}`);
      options = { ...options, pullUpResistor };
    } else {
      ignore(word);
      if (word === '-io_std') at++;
    }
  }
  if (names.length < 2) throw refuse('expected set_io PORT PIN');
  if (names.length > 2) ignore(names[2]);
  return { port: names[0], pin: names[1], ...options };
}
