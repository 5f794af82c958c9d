/** Where a configuration's clusters and pads are, in the layout of VPR's `.place` files. */

import type { TileId } from '../../../core/device/site-grid.ts';
import { firstLutSignal } from '../../../core/logic/network.ts';
import { NONE } from '../../../core/support/id.ts';
import { blifNames } from '../../../formats/write-blif.ts';
import { type Configuration, decodeFields } from '../bits/configuration.ts';
import { readBack, trace } from '../bits/read-back.ts';
import { fabricOf } from '../fabric.ts';
import type { PadId } from '../floorplan.ts';

/** Blocks have the names of the read-back BLIF. As in VPR, a cluster is named after a LUT in it, and an output is `out:NAME`. */
export function writePlace(configuration: Configuration): string {
  const { labels } = configuration;
  const fabric = fabricOf(configuration.fabric);
  const { floorplan, architecture } = fabric;
  const network = readBack(configuration);
  const { model, signals, outputs, taken } = blifNames(network);
  const blifNameOf = new Map(network.luts.map(({ name }, i) => [name, signals[firstLutSignal(network) + i]]));
  const traced = trace(fabric, decodeFields(fabric, configuration.bits), labels);
  const clusters = new Map<TileId, string | undefined>();
  for (const [i, site] of traced.sites.entries()) {
    if (site !== NONE) clusters.set(floorplan.tileOfSite(site), blifNameOf.get(traced.network.luts[i].name));
  }
  const onPad = (name: string, pad: PadId) => ({
    name,
    tile: floorplan.tileOfPad(pad),
    slot: pad % architecture.padsPerTile,
  });
  const blocks = [
    ...[...clusters].sort(([a], [b]) => a - b).map(([tile, name]) => ({ name, tile, slot: 0 })),
    ...labels.outputs.map(({ pad }, i) => onPad(taken.claim(`out:${outputs[i]}`), pad)),
    ...labels.inputs.map(({ pad }, i) => onPad(signals[i], pad)),
    ...(labels.implicitClock === undefined ? [] : [onPad(taken.claim('clock'), labels.implicitClock)]),
  ];
  const lines = [
    `Netlist_File: ${model}.net Netlist_ID: none`,
    `Array size: ${floorplan.side} x ${floorplan.side} logic blocks`,
    '',
    '#block name\tx\ty\tsubblk\tblock number',
    ...blocks.map(({ name, tile, slot }, i) =>
      [name, floorplan.tileX[tile], floorplan.tileY[tile], slot, `#${i}`].join('\t'),
    ),
  ];
  return `${lines.join('\n')}\n`;
}
