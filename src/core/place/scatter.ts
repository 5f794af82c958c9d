import type { SiteGrid, SiteId } from '../device/site-grid.ts';
import type { Placement } from '../netlist/implementation.ts';
import { ELEMENT } from '../netlist/netlist.ts';
import { FramewiseError } from '../support/errors.ts';
import { NONE } from '../support/id.ts';
import { Random } from '../support/random.ts';
import type { BlockGraph, PieceId } from './block-graph.ts';
import type { MoveOptions } from './moves.ts';
import { chainTiles } from './moves.ts';

/** A random legal placement of clusters, between `columns` if there are any, and of the blocks that are not `pinned`. */
export function scatter(
  { pieceCount, pieceOf, kindOf, chains }: BlockGraph,
  floorplan: SiteGrid,
  { seed, pinned, columns = floorplan.core }: { seed: number; pinned?: Int32Array } & Pick<MoveOptions, 'columns'>,
): Placement {
  const { siteKind, siteTile, siteSlot, tileX, technology } = floorplan;
  const random = new Random(seed);
  const isUsable = (site: SiteId): boolean =>
    siteKind[site] !== ELEMENT ||
    (siteSlot[site] === 0 && tileX[siteTile[site]] >= columns.left && tileX[siteTile[site]] <= columns.right);
  const usable = new Int32Array(siteKind.length).map((_, site) => site).filter(isUsable);
  const sitesOf = technology.siteTypes.map((_, kind) =>
    random.shuffle(usable.filter((site) => siteKind[site] === kind)),
  );
  const siteOfPiece = new Int32Array(pieceCount).fill(NONE);
  const isTaken = new Uint8Array(siteKind.length);
  const seat = (piece: PieceId, site: SiteId): void => {
    siteOfPiece[piece] = site;
    isTaken[site] = 1;
  };
  for (const [block, site] of pinned?.entries() ?? []) if (site !== NONE) seat(pieceOf[block], site);

  // The longest chains go first, each as low in a column as it can, which leaves no gap that a later one misses.
  for (const chain of chains.toSorted((a, b) => b.length - a.length)) {
    const sitesFrom = (first: SiteId): SiteId[] =>
      chainTiles(floorplan, siteTile[first], chain.length).map((tile) => floorplan.siteAt(tile, 0));
    const first = usable.find(
      (site) => siteKind[site] === ELEMENT && sitesFrom(site).filter((each) => !isTaken[each]).length === chain.length,
    );
    if (first === undefined)
      throw new FramewiseError(`no column has room for a carry chain of ${chain.length} clusters`);
    for (const [i, site] of sitesFrom(first).entries()) seat(chain[i], site);
  }
  sitesOf.forEach((sites, kind) => {
    const free = sites.filter((site) => !isTaken[site]);
    const waiting = [...kindOf.keys()].filter((piece) => kindOf[piece] === kind && siteOfPiece[piece] === NONE);
    if (waiting.length > free.length) {
      const what = kind === ELEMENT ? 'clusters' : `sites of type ${technology.siteTypes[kind].name}`;
      const needed = sites.length - free.length + waiting.length;
      throw new FramewiseError(`the design needs ${needed} ${what}, and there are ${sites.length}`);
    }
    for (const [i, piece] of waiting.entries()) seat(piece, free[i]);
  });
  return { tile: siteOfPiece.map((site) => siteTile[site]), slot: siteOfPiece.map((site) => siteSlot[site]) };
}
