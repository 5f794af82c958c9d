/** The causes and notes that every format words alike. */
import { quote } from './text.ts';

export const NO_OUTPUTS_NOTE = 'The design has no outputs, so nothing that it computes can be seen at a pin.';

export function twoDriversCause(net: string, otherPlace?: string): string {
  return `${quote(net)} has two drivers${otherPlace === undefined ? '' : `: here and ${otherPlace}`}`;
}

export function latchCause(net: string): string {
  return `${quote(net)} is a level-sensitive latch; the fabric has only edge-triggered flip-flops`;
}

export function triStateCause(net: string): string {
  return `${quote(net)} is tri-state, which the fabric does not have; use an input, an output and an enable instead`;
}

export function missingCellCause(type: string, isBlackBox: boolean): string {
  if (/^\$(?!paramod)[a-z]/.test(type))
    return `${quote(type)} is a word-level cell of Yosys; run its techmap first, or bring its JSON`;
  return isBlackBox
    ? `${quote(type)} is a black box: the file does not say what it computes`
    : `unknown cell ${quote(type)}: nothing that was given defines it`;
}

/** How many nets of a loop a message lists. */
const LISTED_NETS = 20;

export function describeLoop(netNames: readonly string[]): string {
  const listed = netNames.slice(0, LISTED_NETS).map(quote);
  if (netNames.length > LISTED_NETS) listed.push(`${netNames.length - LISTED_NETS} more nets`);
  return `combinational loop: ${[...listed, listed[0]].join(' → ')}`;
}
