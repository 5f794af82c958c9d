/** Framewise's own method: every freedom in turn, from those that leave the routes alone to a new placement. */
import type { DesignSet } from '../reconfig/cost/design-set.ts';
import { placeAgain } from './aware-anneal.ts';
import { optimizingFor } from './efforts.ts';
import { areAllClose, findRevisions, revise } from './revise.ts';
import type { Waterfall } from './waterfall.ts';
import { Workbench } from './workbench.ts';

type OnProgress = (fraction: number) => void;

/** Shares of the usual tuning: where later stages start afresh it only shows what a freedom is worth. */
const [SHOWING, THOROUGH] = [0.4, 4];
/** Up to this size, trying both flows takes no time to speak of. */
const FEW_LUTS = 200;
/** If a negotiation fails, it is held again more firmly, and at a share of its prices. */
const NEGOTIATIONS = [
  { share: 1, isFirm: false },
  { share: 0.7, isFirm: true },
  { share: 0.25, isFirm: true },
];

export async function optimize(waterfall: Waterfall, onProgress: OnProgress): Promise<void> {
  const bench = new Workbench(waterfall);
  const part =
    (from: number, to: number): OnProgress =>
    (fraction) =>
      onProgress(from + fraction * (to - from));
  onProgress(0);
  if (waterfall.isPerfect) return onProgress(1);
  const revisions = bench.uses('revision') ? findRevisions(bench) : [];
  const isEdit = areAllClose(revisions, waterfall.conventional.length);
  if (isEdit) for (const { design, parent } of revisions) waterfall.allowAsSlowAs(design, parent);

  const set = bench.setOf(bench.conventional);
  if (bench.uses('keep-unused')) {
    if (!isEdit) bench.tuneInPlace(set, { ignoresSparePins: true, pinOrder: false, polarity: false }, 0, false);
    await bench.offer(set);
    waterfall.record('keep-unused');
  }
  if (isEdit && (await revise(bench, revisions))) {
    waterfall.record('revision');
    if (waterfall.isPerfect || !fitSideBySide(waterfall)) return onProgress(1);
  }
  await tuneBehindRoutes(bench, set, part(0, 0.1));
  await placeAndRoute(bench, set, part(0.1, 0.95));
  if (!isEdit && revisions.length > 0 && (await revise(bench, revisions))) waterfall.record('revision');
  onProgress(1);
}

/** Small designs that do can keep out of each other's columns altogether, which may beat even sharing their logic. */
function fitSideBySide({ conventional, fabric, options }: Waterfall): boolean {
  const clusters = conventional.reduce((sum, { report }) => sum + report.clusters, 0);
  return (
    options.scenario === 'swap' && clusters <= fabric.floorplan.clusterCount && conventional[0].report.luts <= FEW_LUTS
  );
}

async function tuneBehindRoutes(bench: Workbench, set: DesignSet, onProgress: OnProgress): Promise<void> {
  const stages = ['pin-order', 'dont-cares', 'polarity'] as const;
  for (const [i, technique] of stages.entries()) {
    if (!bench.uses(technique)) continue;
    if (technique === 'dont-cares') {
      for (const design of set.movable) set.replace(design, bench.withDontCares(set.states[design]));
    }
    const isLast = !bench.uses('placement') && !bench.uses('routing');
    bench.tuneInPlace(
      set,
      { ...bench.freedoms, polarity: technique === 'polarity' },
      isLast ? THOROUGH : SHOWING,
      technique !== 'dont-cares',
    );
    await bench.offer(set);
    bench.waterfall.record(technique);
    onProgress((i + 1) / stages.length);
  }
}

async function placeAndRoute(bench: Workbench, tuned: DesignSet, onProgress: OnProgress): Promise<void> {
  const { waterfall } = bench;
  let placed = tuned;
  if (bench.uses('placement')) {
    placed = bench.setOf(placeAgain(bench, tuned, (fraction) => onProgress(0.4 * fraction)));
    bench.tuneInPlace(placed, bench.freedoms, bench.uses('routing') ? SHOWING : THOROUGH, true);
    await bench.offer(placed);
    waterfall.record('placement');
  }
  if (!bench.uses('routing')) return;
  const { rounds } = optimizingFor(waterfall.options);
  let failure: string | undefined;
  for (const { share, isFirm } of NEGOTIATIONS) {
    const set = bench.setOf(placed.states);
    const wiresPerFlip = bench.wiresPerFlip.map((wires) => share * wires);
    failure = 'does not succeed at this channel width';
    if (
      !bench.negotiate(set, rounds, wiresPerFlip, {
        isFirm,
        onProgress: (fraction) => onProgress(0.4 + 0.6 * fraction),
      })
    )
      continue;
    bench.tuneInPlace(set, bench.freedoms, SHOWING, false);
    failure = (await bench.offer(set)) === 'too-slow' ? 'would exceed the speed budget' : undefined;
    if (failure === undefined) break;
  }
  if (failure !== undefined) waterfall.notes.push(`Routing the designs against each other ${failure}.`);
  waterfall.record('routing');
}
