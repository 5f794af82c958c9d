/** Records what the router does in one net's turn: the rip-up, and each search node by node. */

import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import { ENTRY_WORDS, type StoredTree } from '../../core/route/route-tree.ts';
import type { Router, RouteSnapshot } from '../../core/route/router.ts';
import { NONE } from '../../core/support/id.ts';
import { type Hop, SearchLog } from './search-log.ts';

export interface Search {
  readonly tile: TileId;
  readonly criticality: number;
  stepCount: number;
  /** Empty unless the search was asked for in detail. Its last step takes the sink's pin, if one was found. */
  readonly log: SearchLog;
  /** What it added to the tree. */
  path: readonly Hop[];
}

export interface TurnTrace {
  readonly before: RouteSnapshot;
  /** The branches that the rip-up left. */
  readonly kept: readonly Hop[];
  readonly searches: readonly Search[];
  /** The net's tree when its turn is over. Polishing puts the old one back unless the new one is better. */
  readonly after: StoredTree;
}

/** Gives the next net its turn. `isDetailed` is asked of each search, with the steps of the searches before it. */
export function traceTurn(router: Router, isDetailed: (stepsBefore: number) => boolean): TurnTrace {
  const { search, trees } = router.nets;
  const { tree } = search;
  const net = router.order[router.state.turn];
  const before = router.snapshot();
  const searches: Search[] = [];
  const driverOf = new Int32Array(before.historyCost.length);
  let kept: Hop[] | undefined;
  let treeSize = 0;
  let steps = 0;
  let detailed = false;

  const hopsFrom = (first: number): Hop[] =>
    Array.from(tree.node.subarray(first, tree.size), (node, i) => {
      const parent = tree.parent[first + i];
      return { node, driver: parent === NONE ? NONE : tree.node[parent] };
    });
  const note = (log: SearchLog, node: NodeId): void =>
    log.add(node, driverOf[node], search.costTo(node), search.estimateFrom(node));
  const take = (node: NodeId, queued: readonly NodeId[]): Search => {
    const latest = searches[searches.length - 1];
    steps++;
    latest.stepCount++;
    if (!detailed) return latest;
    latest.log.beginStep();
    note(latest.log, node);
    for (const next of queued) note(latest.log, next);
    return latest;
  };
  search.watcher = {
    begin(_, tile, criticality) {
      kept ??= hopsFrom(0);
      treeSize = tree.size;
      detailed = isDetailed(steps);
      if (detailed) driverOf.fill(NONE);
      searches.push({ tile, criticality, stepCount: 0, log: new SearchLog(), path: [] });
    },
    expanded(node) {
      const queued = detailed ? search.queuedFrom(node) : [];
      for (const next of queued) driverOf[next] = node;
      // A search may branch off any wire that the tree has, so those are queued along with the source's.
      if (detailed && treeSize > 0 && node === tree.node[0]) {
        for (let entry = 1; entry < treeSize; entry++) if (tree.sink[entry] === NONE) queued.push(tree.node[entry]);
      }
      take(node, queued);
    },
    found(end) {
      take(end, []).path = hopsFrom(treeSize);
    },
  };
  router.step();
  search.watcher = undefined;
  return { before, kept: kept ?? [], searches, after: trees[net] };
}

export function hopsOf(tree: StoredTree): Hop[] {
  return Array.from({ length: tree.length / ENTRY_WORDS }, (_, entry) => ({
    node: tree[ENTRY_WORDS * entry],
    driver: entry === 0 ? NONE : tree[ENTRY_WORDS * tree[ENTRY_WORDS * entry + 1]],
  }));
}
