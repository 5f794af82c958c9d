/**
 * The annealer's side of the placement exercise. The mark to beat belongs to the puzzle, so that tuning the annealer
 * changes no grade. This finds a run that ends on that mark, and reports how the other runs did.
 */

import type { Annealer } from '../../core/place/annealer.ts';
import { elementAnnealer, finish } from '../../core/place/place.ts';
import { upTo } from '../../core/support/up-to.ts';
import { Floorplan } from '../../devices/fabric/floorplan.ts';
import { PRESETS } from '../../devices/fabric/presets.ts';
import { placeOptionsFor } from '../../flow/efforts.ts';
import { DEFAULT_COMPILE_OPTIONS } from '../../flow/options.ts';
import { type Block, netlistOfBlocks } from './blocks.ts';
import { type Attempt, leastBy } from './exercise.ts';
import { blockSpots, nameOfSpot, PLACE_GRID, type PlacePuzzle, wiringCost } from './place.ts';

const RUNS = 100;

export interface Rival {
  /** The run that ends nearest to the mark, and not below it if any does not. */
  readonly placement: Attempt;
  readonly cost: number;
  readonly moves: number;
  /** Where every run ended. */
  readonly costs: readonly number[];
}

/** The flow's annealer at `fast` effort, for wirelength alone, with the pads fixed. */
export function puzzleAnnealer(puzzle: PlacePuzzle, start: Attempt, seed: number): Annealer {
  const { names, nets } = puzzle;
  const blocks = names.map((name, block): Block => {
    const reads = upTo(nets.length).filter((net) => nets[net].indexOf(block) > 0);
    // The nets may form loops, so every LUT is registered.
    return { name, reads, role: block < start.length ? 'flip-flop' : block < nets.length ? 'input' : 'output' };
  });
  const { netlist, idOf } = netlistOfBlocks(blocks);
  const floorplan = new Floorplan(PRESETS.classic, PLACE_GRID);
  const tile = new Int32Array(netlist.blockCount).fill(floorplan.ring[0]);
  for (const [block, { x, y }] of blockSpots(puzzle, start).entries()) tile[idOf[block]] = floorplan.tileAt(x, y);
  const slot = tile.map((_, block) => Number(block === netlist.implicitClock));
  const fixed = Uint8Array.from(tile, (_, block) => Number(block >= netlist.elementCount));
  const options = placeOptionsFor({ ...DEFAULT_COMPILE_OPTIONS, effort: 'fast', seed }, floorplan);
  return elementAnnealer(netlist, floorplan, { tile, slot }, { ...options, tradeOff: 0, fixed, isScattered: true });
}

export function rivalOf(puzzle: PlacePuzzle): Rival {
  const runs = upTo(RUNS).map((run) => {
    const annealer = puzzleAnnealer(puzzle, puzzle.start, run + 1);
    const { tile } = finish(annealer);
    const { tileX, tileY } = annealer.board.floorplan;
    const placement = puzzle.start.map((_, lut) => nameOfSpot({ x: tileX[tile[lut]], y: tileY[tile[lut]] }));
    return { placement, cost: wiringCost(puzzle, placement), moves: annealer.state.moves };
  });
  const unbeaten = runs.filter(({ cost }) => cost > puzzle.target);
  const run = leastBy(unbeaten.length > 0 ? unbeaten : runs, ({ cost }) => Math.abs(cost - puzzle.target));
  return { ...run, costs: runs.map(({ cost }) => cost) };
}
