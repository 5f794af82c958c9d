/** The attributes by which vendors' tools tie a port to a pin, or a cell to a site. No reader follows them. */
import type { SourceNetlist } from './source-netlist.ts';
import { quote } from './text.ts';

const PIN_ATTRIBUTE =
  /^(loc|io_loc|ins_loc|package_pin|pin_number|pin|bel|nextpnr_bel|site|location|(altera_)?chip_pin(_lc)?|(syn|xc)_loc|(io_?standard|io_type))$/i;

export function isPinAttribute(name: string): boolean {
  return PIN_ATTRIBUTE.test(name);
}

export function notePinAttributes(log: Pick<SourceNetlist, 'note'>, names: Iterable<string>): void {
  for (const name of names) {
    if (isPinAttribute(name))
      log.note(`The attribute ${quote(name.toUpperCase())} was skipped: the placer chooses every pad and site.`);
  }
}
