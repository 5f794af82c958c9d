import { siteOf } from '../core/device/terminals.ts';
import { blockName } from '../core/netlist/netlist.ts';
import { Floorplan } from '../devices/fabric/floorplan.ts';
import type { SignalNames } from '../devices/fabric/pictures/decode-design.ts';
import type { Compiled } from './compile.ts';

export function signalNames({ implementation, configuration: { fabric } }: Compiled): SignalNames {
  const { netlist, placement, pinout } = implementation;
  const floorplan = new Floorplan(fabric.architecture, fabric.grid);
  const names = new Array<string>(floorplan.siteCount).fill('');
  const inverted = new Uint8Array(floorplan.siteCount);
  for (let element = 0; element < netlist.elementCount; element++) {
    const site = siteOf(floorplan, placement, element);
    names[site] = blockName(netlist, element);
    inverted[site] = pinout.inverted[element];
  }
  return { names, inverted };
}
