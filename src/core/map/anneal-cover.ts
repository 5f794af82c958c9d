/**
 * Exact-area recovery over the cuts already found, with noise that fades from sweep to sweep. A LUT with several
 * readers goes only when all of them choose another cut, which no single improving step does; noise gets there.
 * It is drawn from the gates near a node, not from the node's number, so that an edit changes it only nearby.
 */
import { larger } from '../support/bits.ts';
import { mix } from '../support/random.ts';
import { type Cover, UNCONSTRAINED } from './cover.ts';
import { type Cut, LEAVES, SIZE } from './cuts.ts';

/** Each sweep's most noise, in LUTs. A cut that costs one LUT more can win only where this is above 1. */
const NOISE = [1.5, 1.35, 1.2, 1.1, 1, 0.9, 0.7, 0.5, 0, 0];
/** Nodes outside the cover are most of the work, and choose again only once in so many sweeps. */
const OUTSIDE_INTERVAL = 2;
/** What a level of depth costs, in LUTs: slack that one node leaves unused lets a later one save area. */
const DEPTH_WEIGHT = 0.1;
/** What a node outside the cover pays for each level by which it is too deep for the LUTs that might read it. */
const LATENESS_WEIGHT = 0.5;
/** How many levels of gates below a node decide its noise. More tells more nodes apart, and spreads an edit further. */
const SHAPE_LEVELS = 3;

export function annealCover(cover: Cover, onSweep?: () => void): void {
  const shapes = hashShapes(cover);
  const usefulDepth = new Int32Array(shapes.length);
  for (let sweep = 0; sweep < NOISE.length; sweep++) {
    estimateUsefulDepths(cover, usefulDepth);
    sweepCover(cover, shapes, usefulDepth, sweep);
    cover.update();
    onSweep?.();
  }
}

function sweepCover(cover: Cover, shapes: Int32Array, usefulDepth: Int32Array, sweep: number): void {
  const { fanouts, references, isPinned } = cover;
  for (let node = cover.firstAnd; node < fanouts.length; node++) {
    if (fanouts[node] === 0) continue;
    const stays = isPinned[node] === 1 || (references[node] === 0 && sweep % OUTSIDE_INTERVAL !== 0);
    if (references[node] > 0 && !stays) cover.release(node);
    const best = stays ? cover.cutOf(node) : bestCut(cover, node, shapes, usefulDepth[node], sweep);
    cover.restore();
    cover.choose(node, best);
  }
}

function bestCut(cover: Cover, node: number, shapes: Int32Array, usefulDepth: number, sweep: number): Cut {
  const { cuts, references, area, depth: depthOf } = cover;
  const { data, stride } = cuts;
  const noise = NOISE[sweep];
  const requiredDepth = cover.requiredDepth[node];
  const isInCover = references[node] > 0;
  const firstOffer = cover.firstOffer(node);
  const end = firstOffer + cover.offerCounts[node] * stride;
  let best = cover.cutOf(node);
  let leastCost = Number.POSITIVE_INFINITY;
  for (let offer = firstOffer; offer < end; offer += stride) {
    const cut = offer === firstOffer ? best : offer;
    const firstLeaf = cut + LEAVES;
    const leafEnd = firstLeaf + data[cut + SIZE];
    let depth = 0;
    // Each leaf outside the cover adds at least its own LUT, which rules out most cuts without a walk.
    let newLuts = 0;
    for (let at = firstLeaf; at < leafEnd; at++) {
      const leaf = data[at];
      depth = larger(depth, depthOf[leaf]);
      newLuts += ((references[leaf] - 1) >>> 31) & area[leaf];
    }
    const luts = cuts.lutsOf(cut);
    depth += luts;
    let cost = luts + depth * DEPTH_WEIGHT;
    if (depth > requiredDepth || cost + newLuts >= leastCost) continue;
    if (isInCover) {
      let hash = mix(shapes[node] + sweep);
      for (let at = firstLeaf; at < leafEnd; at++) hash = (hash + shapes[data[at]]) | 0;
      cost += (noise * (mix(hash) >>> 8)) / (1 << 24);
    } else cost += larger(0, depth - usefulDepth) * LATENESS_WEIGHT;
    if (cost + newLuts >= leastCost) continue;
    if (newLuts > 0) cost += cover.exactArea(cut, leastCost - cost);
    if (cost >= leastCost) continue;
    best = cut;
    leastCost = cost;
  }
  return best;
}

/** For each node, the greatest depth at which every LUT that holds it now could take it as an input instead. */
function estimateUsefulDepths({ aig, firstAnd, references, requiredDepth }: Cover, usefulDepth: Int32Array): void {
  usefulDepth.fill(UNCONSTRAINED);
  for (let edge = aig.fanins.length - 1; edge >= 2 * firstAnd; edge--) {
    const node = edge >> 1;
    const fanin = aig.fanins[edge] >> 1;
    usefulDepth[fanin] = Math.min(
      usefulDepth[fanin],
      references[node] > 0 ? requiredDepth[node] - 1 : usefulDepth[node],
    );
  }
}

/** A hash of the names and gates just below each node, whatever the order of the nodes. */
function hashShapes({ aig, firstAnd }: Cover): Int32Array {
  const { fanins } = aig;
  const shapes = new Int32Array(fanins.length / 2);
  for (const [i, name] of [...aig.inputs, ...aig.flipFlops.map((flipFlop) => flipFlop.name)].entries()) {
    for (let at = 0; at < name.length; at++) shapes[1 + i] = mix(shapes[1 + i] + name.charCodeAt(at));
  }
  const edgeHash = (edge: number): number => mix(shapes[fanins[edge] >> 1] + 1 + (fanins[edge] & 1));
  for (let level = 0; level < SHAPE_LEVELS; level++) {
    for (let node = shapes.length - 1; node >= firstAnd; node--)
      shapes[node] = mix(edgeHash(2 * node) + edgeHash(2 * node + 1));
  }
  return shapes;
}
