/** Maps a revised design with the cuts of its earlier mapping, so that an edit changes only the LUTs that hold it. */
import type { Aig } from '../../core/logic/aig.ts';
import { firstLutSignal, type LutNetwork, signalName } from '../../core/logic/network.ts';
import { mapToLuts } from '../../core/map/map-to-luts.ts';
import { formElements } from '../../core/netlist/elements.ts';
import { NONE } from '../../core/support/id.ts';
import { AigIndex } from './aig-index.ts';
import { alignPolarity } from './align-polarity.ts';
import { chooseCuts } from './choose-cuts.ts';
import { locateLuts } from './locate-luts.ts';
import { compareNetworks, type NetworkMatch } from './match-networks.ts';

/** The result has the plain mapping's cuts unless the earlier ones change less. It still needs `formElements`. */
export function mapLike(aig: Aig, earlier: LutNetwork, lutSize: number): LutNetwork {
  const old = formElements(earlier);
  const plain = mapToLuts(aig, { lutSize });
  const asPlain = compareNetworks(old, formElements(plain));
  if (asPlain.changes === 0) return plain;

  const index = new AigIndex(aig);
  const { locations, exactCount } = sourceHypotheses(old, plain, asPlain.match)
    .map((sources) => locateLuts(index, old, sources))
    .reduce((best, located) => (located.exactCount > best.exactCount ? located : best));
  if (exactCount === 0) return plain;
  const pinned = formElements(mapToLuts(aig, { lutSize, pinnedCuts: chooseCuts(aig, old, locations) }));
  const asPinned = compareNetworks(old, pinned);
  if (asPinned.sharedEdges === 0) return plain;
  return asPinned.changes < asPlain.changes
    ? alignPolarity(old, pinned, asPinned.match)
    : alignPolarity(old, formElements(plain), asPlain.match);
}

/**
 * Ways to find the old inputs and flip-flops among the AIG's: trusting names or structure first, and taking another
 * start value for a flip-flop that holds its complement or for an edit.
 */
function sourceHypotheses(old: LutNetwork, plain: LutNetwork, match: NetworkMatch): Int32Array[] {
  const named = new Map<string, number>();
  const byStructure = new Int32Array(firstLutSignal(old)).fill(NONE);
  for (let source = 0; source < firstLutSignal(plain); source++) {
    named.set(signalName(plain, source), source);
    if (match.signal[source] !== NONE) byStructure[match.signal[source]] = source;
  }
  const byName = byStructure.map((_, source) => named.get(signalName(old, source)) ?? NONE);
  const startOf = ({ inputs, flipFlops }: LutNetwork, source: number): number =>
    source < inputs.length ? 0 : flipFlops[source - inputs.length].start;
  const hypotheses = new Map<string, Int32Array>();
  for (const [first, second] of [
    [byName, byStructure],
    [byStructure, byName],
  ]) {
    for (const mayComplement of [1, 0]) {
      const literals = first.map((preferred, source) => {
        const found = preferred === NONE ? second[source] : preferred;
        return found === NONE
          ? NONE
          : 2 * (found + 1) + (mayComplement & (startOf(old, source) ^ startOf(plain, found)));
      });
      hypotheses.set(literals.join(), literals);
    }
  }
  return [...hypotheses.values()];
}
