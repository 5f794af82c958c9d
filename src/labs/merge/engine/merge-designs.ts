/** Merges two designs, and proves each mode of the result equal to its source. */

import type { LutNetwork } from '../../../core/logic/network.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { requireProof } from '../../../flow/verify.ts';
import { loadDesign } from '../../../formats/load-design.ts';
import { readBlif } from '../../../formats/read-blif.ts';
import { quote } from '../../../formats/text.ts';
import { writeBlif } from '../../../formats/write-blif.ts';
import { type Dataflow, dataflowOf } from './dataflow.ts';
import { fixMode } from './fix-mode.ts';
import { type Match, type Merge, mergeDataflows } from './merge.ts';
import type { MergeOptions } from './options.ts';
import { findRegions, type Region, roleOf } from './regions.ts';
import type { Both } from './weigh.ts';

export interface MatchReport {
  readonly a: string;
  readonly b: string;
  readonly types: Both<string>;
  /** The paper's weight; null for a pair that the weighted matching never weighed. */
  readonly weight: number | null;
  readonly foundBy: Match['foundBy'];
  /** `shared`: one component serves both. `region`: both are there. `instance`: their insides were matched. */
  readonly outcome: 'shared' | 'region' | 'instance' | 'dropped-for-loop' | 'dropped-for-multiplexers';
}

export interface RegionReport {
  readonly a: readonly string[];
  readonly b: readonly string[];
  readonly demultiplexers: number;
  readonly multiplexers: number;
}

export interface MergeReport {
  readonly version: 1;
  readonly modeInput: string;
  /** Gates and flip-flops. */
  readonly components: { readonly a: number; readonly b: number; readonly shared: number };
  readonly multiplexers: number;
  /** A merge that cannot be proved is an error, and never reported. */
  readonly proved: true;
  readonly regions: readonly RegionReport[];
  readonly matches: readonly MatchReport[];
  readonly notes: readonly string[];
  /** Those of the notes that change behaviour: `proved` holds under them. */
  readonly assumptions: readonly string[];
}

export interface MergedDesign extends Merge {
  readonly flows: Both<Dataflow>;
  readonly regions: readonly Region[];
  readonly report: MergeReport;
  readonly blif: string;
  /** The combined design with its mode fixed at 0 and at 1. */
  readonly modes: Both<LutNetwork>;
}

export async function mergeDesigns(files: Both<DesignFile>, options: MergeOptions): Promise<MergedDesign> {
  const load = (file: DesignFile) => loadDesign({ ...file, keepsHierarchy: true, loaded: undefined });
  const designs = [await load(files[0]), await load(files[1])] as const;
  const flows = [dataflowOf(designs[0]), dataflowOf(designs[1])] as const;
  const merge = mergeDataflows(flows, options);
  const blif = writeBlif(merge.combined.network, { asGates: true });

  // What is proved is the text, read again. Its ports and flip-flops are in the same order, and a loop is refused.
  const written = readBlif('the merged design', blif).luts as LutNetwork;
  const modeOf = (side: 0 | 1): LutNetwork => fixMode({ ...merge.combined, network: written }, side, designs[side].aig);
  const modes = [modeOf(0), modeOf(1)] as const;
  for (const [side, { fileName, aig }] of designs.entries())
    await requireProof(fileName, `mode ${side} of the merged design`, aig, modes[side]);

  const regions = findRegions(merge.combined);
  const renamed = merge.combined.network.outputs.flatMap(({ name }, i) =>
    written.outputs[i].name === name ? [] : `${quote(name)} is ${quote(written.outputs[i].name)}`,
  );
  const notes = [
    ...new Set(designs.flatMap((design) => design.notes)),
    ...(renamed.length > 0
      ? [`BLIF cannot keep the name of every output, as when an input has it too: ${renamed.join(', ')}.`]
      : []),
  ];
  const assumptions = [...new Set(designs.flatMap((design) => design.assumptions))];
  const report = {
    version: 1,
    modeInput: options.modeInput,
    ...describe(flows, merge, regions),
    notes,
    assumptions,
  } as const;
  return { ...merge, flows, regions, report, blif, modes };
}

function describe(flows: Both<Dataflow>, { combined, matches, edges }: Merge, regions: readonly Region[]) {
  const { provenance } = combined;
  const shared = new Set(provenance.flatMap(([inA], signal) => (roleOf(combined, signal) === 'shared' ? inA : [])));
  const weights = new Map(edges.map(({ a, b, weight }) => [`${a} ${b}`, weight]));
  const [unitsA, unitsB] = [flows[0].units, flows[1].units];
  const outcomeOf = ({ a, droppedFor }: Match): MatchReport['outcome'] => {
    if (droppedFor !== undefined) return `dropped-for-${droppedFor}`;
    return unitsA[a].kind === 'instance' ? 'instance' : shared.has(a) ? 'shared' : 'region';
  };
  const [a, b] = flows.map(({ top, network }) => top - network.inputs.length);
  return {
    components: { a, b, shared: shared.size },
    multiplexers: regions.reduce((count, region) => count + region.multiplexers.length, 0),
    proved: true as const,
    regions: regions.map((region) => ({
      a: region.a.map((signal) => unitsA[provenance[signal][0]].name),
      b: region.b.map((signal) => unitsB[provenance[signal][1]].name),
      demultiplexers: region.demultiplexed.length,
      multiplexers: region.multiplexers.length,
    })),
    matches: matches.map(
      (match): MatchReport => ({
        a: unitsA[match.a].name,
        b: unitsB[match.b].name,
        types: [unitsA[match.a].type, unitsB[match.b].type],
        weight: weights.get(`${match.a} ${match.b}`) ?? null,
        foundBy: match.foundBy,
        outcome: outcomeOf(match),
      }),
    ),
  };
}
