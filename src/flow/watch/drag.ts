/** Turns a user's wish to move a block into one of the annealer's own moves. */

import type { TileId } from '../../core/device/site-grid.ts';
import type { BlockId } from '../../core/netlist/netlist.ts';
import type { Annealer, MovePrice } from '../../core/place/annealer.ts';
import { Move } from '../../core/place/board.ts';
import type { AnnealStage } from '../../core/place/stages.ts';
import { NONE } from '../../core/support/id.ts';

/** While whole clusters are annealed, a block takes its cluster along. */
export interface Drag {
  readonly design: number;
  readonly block: BlockId;
  readonly toTile: TileId;
  readonly toSlot: number;
}

/** Why a drag is not a move at all. */
export type Refusal = 'same-place' | 'wrong-tile' | 'fixed' | 'area';

export function judgeDrag(
  { annealers }: AnnealStage,
  { design, block, toTile, toSlot }: Drag,
): { refusal: Refusal } | { annealer: Annealer; move: Move; obstacle: MovePrice['obstacle'] } {
  const annealer = annealers.get(design);
  const piece = annealer?.board.graph.pieceOf[block];
  if (annealer === undefined || piece === undefined) return { refusal: 'fixed' };
  const { board } = annealer;
  const { floorplan, graph } = board;
  const { fixed, columns } = annealer.options;
  const isLogic = piece < graph.logicCount;
  if (!(toSlot >= 0 && toSlot < floorplan.stride && floorplan.holds(toTile, toSlot, graph.kindOf[piece])))
    return { refusal: 'wrong-tile' };
  const tileX = floorplan.tileX[toTile];
  if (isLogic && columns && (tileX < columns.left || tileX > columns.right)) return { refusal: 'area' };
  const move = Object.assign(new Move(), { piece, fromTile: board.tile[piece], fromSlot: board.slot[piece], toTile });
  move.toSlot = isLogic && graph.grain === 'cluster' ? 0 : toSlot;
  move.other = board.pieceAt(toTile, move.toSlot);
  if (move.other === piece) return { refusal: 'same-place' };
  if (fixed?.[piece] || (move.other !== NONE && fixed?.[move.other])) return { refusal: 'fixed' };
  return { annealer, move, obstacle: annealer.price(move).obstacle };
}
