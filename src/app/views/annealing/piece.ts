import * as z from 'zod/mini';
import type { TileId } from '../../../core/device/site-grid.ts';
import type { BlockId } from '../../../core/netlist/netlist.ts';
import { between, someOf, whole } from '../../../flow/project/fields.ts';
import { definePiece } from '../../state/pieces.ts';
import { currentScope, restoredScope } from '../../state/scopes.ts';
import { SCHEDULE_RANGES as RANGES, useAnnealing } from './store.ts';

const SCHEDULE = someOf({
  tradeOff: between(...RANGES.tradeOff),
  criticalityExponent: between(...RANGES.criticalityExponent),
  cooling: between(...RANGES.cooling),
  heat: between(...RANGES.heat),
  pace: between(...RANGES.pace),
});
const HAND_MOVE = z.strictObject({ move: whole(), design: whole(), block: whole(), tile: whole(), slot: whole() });
const RUN = z.strictObject({ schedule: z._default(SCHEDULE, {}), handMoves: z._default(z.array(HAND_MOVE), []) });

export const piece = definePiece({
  name: 'annealing',
  schema: z.strictObject({
    move: z._default(whole(), 0),
    runs: z.prefault(z.array(RUN).check(z.minLength(1), z.maxLength(2)), [{}]),
    stride: z._default(z.enum(['move', 'accepted', 'temperature']), 'move'),
    flylines: z._default(z.enum(['none', 'critical', 'all']), 'critical'),
    breakpoints: z._default(someOf({ temperature: z.number(), move: whole(), block: z.string() }), {}),
  }),
  stores: [useAnnealing],
  capture() {
    const { scope, at, runs, unit, flylines, breakpoints } = useAnnealing.getState();
    const applies = scope === currentScope('annealing');
    return {
      move: applies ? at : 0,
      runs: runs.map(({ choices, edits }) => ({
        schedule: choices,
        handMoves: (applies ? edits : []).map(({ at: move, design, block, toTile: tile, toSlot: slot }) => ({
          move,
          design,
          block,
          tile,
          slot,
        })),
      })),
      stride: unit,
      flylines,
      breakpoints,
    };
  },
  restore({ move, runs, stride, flylines, breakpoints }) {
    const restored = runs.map(({ schedule, handMoves }) => ({
      choices: schedule,
      edits: handMoves.map(({ move: at, design, block, tile, slot }) => ({
        at,
        design,
        block: block as BlockId,
        toTile: tile as TileId,
        toSlot: slot,
      })),
    }));
    const { runs: present } = useAnnealing.getState();
    useAnnealing.setState({
      scope: restoredScope('annealing'),
      at: move,
      // Other runs are recorded anew.
      runs: JSON.stringify(present) === JSON.stringify(restored) ? present : restored,
      unit: stride,
      flylines,
      breakpoints,
      draft: undefined,
      stoppedBy: undefined,
    });
  },
});
