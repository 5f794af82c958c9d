/** Which pin of its package each pad is, and what the PCF calls it. */
import { FramewiseError, inputError } from '../../../core/support/errors.ts';
import { quote, quoteSome } from '../../../formats/text.ts';
import type { Chipdb, SiteId } from '../chip/chipdb.ts';
import { siteName } from '../chip/primitives.ts';
import type { Pcf } from './read-pcf.ts';

export interface Pinout {
  readonly package: string | undefined;
  /** By pad. */
  readonly pins: ReadonlyMap<SiteId, string>;
  /** By pad, in the PCF's order. */
  readonly ports: ReadonlyMap<SiteId, readonly string[]>;
  readonly notes: readonly string[];
}

/** The HX4K and LP4K are the 8k die, in packages that bond out fewer pads. */
const FOUR_K = ':4k';

export function packageNames({ packages }: Chipdb): string[] {
  return [...new Set(Object.keys(packages).map((name) => name.replace(FOUR_K, '')))];
}

/** How well a package fits the files. */
interface Fit extends Omit<Pinout, 'notes'> {
  readonly package: string;
  readonly missingPins: readonly string[];
  readonly unbonded: readonly SiteId[];
  readonly unnamed: readonly SiteId[];
}

function fitOf(chipdb: Chipdb, name: string, pcf: Pcf | undefined, used: readonly SiteId[]): Fit {
  const padOfPin = new Map(Object.entries(chipdb.packages[name]));
  const pins = new Map(Array.from(padOfPin, ([pin, pad]) => [pad, pin]));
  const ports = new Map<SiteId, string[]>();
  const missingPins: string[] = [];
  for (const { port, pin } of pcf?.pins ?? []) {
    const pad = padOfPin.get(pin.toUpperCase());
    if (pad === undefined) missingPins.push(pin);
    else ports.set(pad, [...(ports.get(pad) ?? []), port]);
  }
  const [unbonded, unnamed] = [pins, ports].map((known) => used.filter((pad) => !known.has(pad)));
  return { package: name, pins, ports, missingPins, unbonded, unnamed };
}

/** Those with the fewest of the first fault, then of the second, and so on. */
function best(fits: readonly Fit[]): readonly Fit[] {
  return (['unbonded', 'unnamed', 'missingPins'] as const).reduce((left, fault) => {
    const fewest = Math.min(...left.map((fit) => fit[fault].length));
    return left.filter((fit) => fit[fault].length === fewest);
  }, fits);
}

function namedPackage(chipdb: Chipdb, wanted: string, pcf: Pcf | undefined, used: readonly SiteId[]): Fit {
  const names = [wanted.toLowerCase(), wanted.toLowerCase() + FOUR_K].filter((name) =>
    Object.hasOwn(chipdb.packages, name),
  );
  if (names.length === 0)
    throw new FramewiseError(
      `an ${chipdb.die.title} has no package ${quote(wanted)}; it has ${packageNames(chipdb).join(', ')}`,
    );
  const [fit] = best(names.map((name) => fitOf(chipdb, name, pcf, used)));
  if (fit.unbonded.length > 0) {
    const pads = quoteSome(fit.unbonded.map((pad) => siteName(chipdb.sites[pad])));
    throw new FramewiseError(`the bitstream is not for a ${wanted}, which has no pin for the pads ${pads}`);
  }
  if (pcf !== undefined && fit.ports.size === 0 && fit.missingPins.length > 0)
    throw inputError(
      pcf.fileName,
      pcf.pins[0].line,
      `a ${wanted} has none of these pins, such as ${quote(pcf.pins[0].pin)}`,
    );
  return fit;
}

function inferredPackage(chipdb: Chipdb, pcf: Pcf, used: readonly SiteId[]): Fit {
  const possible = Object.keys(chipdb.packages)
    .map((name) => fitOf(chipdb, name, pcf, used))
    .filter(({ unbonded, missingPins }) => unbonded.length === 0 && missingPins.length === 0);
  const refuse = (cause: string, names: readonly string[]): Error =>
    inputError(pcf.fileName, undefined, `${cause}; give --package, one of ${names.join(', ')}`);
  if (possible.length === 0)
    throw refuse(
      `no package of an ${chipdb.die.title} has all of its pins and all of the bitstream’s pads`,
      packageNames(chipdb),
    );
  const fits = best(possible);
  const meanings = new Set(fits.map(({ ports }) => used.map((pad) => ports.get(pad)).join(' ')));
  if (meanings.size > 1)
    throw refuse(
      'its pins fit several packages',
      fits.map((fit) => fit.package),
    );
  return fits[0];
}

/** `used` are the pads that the bitstream configures. They tell packages apart, and show a wrong one. */
export function pinoutOf(chipdb: Chipdb, used: readonly SiteId[], packageName?: string, pcf?: Pcf): Pinout {
  const fit =
    packageName !== undefined
      ? namedPackage(chipdb, packageName, pcf, used)
      : pcf && inferredPackage(chipdb, pcf, used);
  if (fit === undefined) return { package: undefined, pins: new Map(), ports: new Map(), notes: [] };
  const notes = [...(pcf?.notes ?? [])];
  if (packageName === undefined)
    notes.push(`The package is taken to be ${fit.package}, by the pins of ${pcf?.fileName}.`);
  if (fit.missingPins.length > 0)
    notes.push(`${pcf?.fileName}: a ${fit.package} has no pins ${quoteSome(fit.missingPins)}.`);
  if (pcf !== undefined && fit.unnamed.length > 0)
    notes.push(
      `${pcf.fileName} does not name the pins ${quoteSome(fit.unnamed.map((pad) => fit.pins.get(pad) as string))}, which the bitstream uses.`,
    );
  return { package: fit.package, pins: fit.pins, ports: fit.ports, notes };
}
