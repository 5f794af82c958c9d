/** Puts what the decoder finds in a bitstream on the die's picture. */

import type { SiteId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { traceNets } from '../../../core/picture/nets.ts';
import type { Opened } from '../../../core/picture/opened.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import type { ReadBackOptions } from '../../../formats/file-family.ts';
import type { Bitstream } from '../bitstream/bitstream.ts';
import type { Chipdb } from '../chip/chipdb.ts';
import { LUT_SIZE } from '../chip/logic-cell.ts';
import { siteName } from '../chip/primitives.ts';
import { type Decoded, decode } from '../decode/decode.ts';
import type { Ice40Device } from '../device/device.ts';
import { decodeFields } from '../device/field-values.ts';
import { readPcf } from '../pins/read-pcf.ts';
import { drawnOf } from './drawn.ts';
import { ice40Picture } from './picture.ts';
import type { Ice40Design } from './words.ts';

const CELL_PINS = {
  lut: upTo(LUT_SIZE).map((pin) => `I${pin}`),
  carry: ['I1', 'I2', 'CIN'],
  flipFlop: ['CLK', 'CEN', 'SR'],
};

const PLACE_NAME = /^(io_\d+_\d+_\d|pin_\w+)$/;

function designOf(device: Ice40Device, { bits, symbols }: Bitstream, decoded: Decoded): Ice40Design {
  const { graph, floorplan, sites, nodeOfWire, wireOfNode } = device;
  const { circuit, siteOfCell, netOfWire, switches } = decoded;
  // Where the bits are at fault, the decoder has made a choice and reported it.
  const values = decodeFields(device, bits, (node) =>
    graph.selectOf(node, nodeOfWire[switches.driver[wireOfNode[node]]]),
  );
  const siteOf = new Map(sites.map(({ id }, site) => [id, site]));
  const names = new Array<string>(graph.firstWire).fill('');
  const outputNames = new Map<NodeId, string>();
  const settings = new Map<SiteId, Readonly<Record<string, string>>>();
  const readPins = new Map<string, [NodeId, NodeId]>();
  const globalNames: [output: NodeId, feeder: () => string][] = [];
  circuit.cells.forEach((cell, index) => {
    const site = siteOf.get(siteOfCell[index]);
    if (site === undefined) return;
    const { inputs, outputs } = floorplan.technology.siteTypes[floorplan.siteKind[site]];
    const inputAt = (pin: string): NodeId => graph.inputOf(site, inputs.indexOf(pin));
    const outputAt = (pin: string): NodeId => graph.outputOf(site, outputs.indexOf(pin));
    const isBlock = 'settings' in cell;
    for (const pin of (isBlock ? Object.keys(cell.inputs) : CELL_PINS[cell.kind]).filter((each) =>
      inputs.includes(each),
    ))
      readPins.set(`${site} ${pin}`, [inputAt(pin), isBlock ? inputAt(pin) : outputAt('O')]);
    if (!isBlock) {
      const name = circuit.netNames[cell.output];
      if (cell.kind === 'lut' && switches.isRead[wireOfNode[outputAt('LO')]])
        names[outputAt('LO')] = `${name} (cascade)`;
      names[outputAt(cell.kind === 'carry' ? 'COUT' : 'O')] = name;
      names[outputAt('O')] ||= siteName(sites[site]);
      return;
    }
    settings.set(site, cell.settings);
    for (const [pin, net] of Object.entries(cell.outputs))
      if (outputs.includes(pin)) names[outputAt(pin)] = circuit.netNames[net];
    if ('GLOBAL_BUFFER_OUTPUT' in cell.outputs)
      globalNames.push([
        outputAt('GLOBAL_BUFFER_OUTPUT'),
        () => (cell.kind === 'pad' ? cell.name : names[source[inputAt(inputs[0])]]),
      ]);
    if (cell.kind !== 'pad') return;
    // A port that nothing names is called after its place, and a symbol may have a better name for its net.
    if ('D_IN_0' in cell.outputs && (symbols.length === 0 || !PLACE_NAME.test(cell.name)))
      names[outputAt('D_IN_0')] = cell.name;
    if ('D_OUT_0' in cell.inputs) outputNames.set(inputAt('D_OUT_0'), cell.name);
  });
  const { source, connections } = traceNets(graph, values, names, readPins.values());
  // A global net without a symbol is named after what feeds it.
  for (const [output, feeder] of globalNames) {
    const name = `${feeder()} (global)`;
    if (feeder() && names[output].includes('glb_netwk') && !names.includes(name)) names[output] = name;
  }
  return {
    ...{ bits, values, source, names, outputNames, connections, settings },
    leftover: new Uint8Array(graph.nodeCount).map((_, node) =>
      Number(graph.span[node] > 0 && values[node] > 0 && source[node] === NONE && netOfWire[wireOfNode[node]] !== NONE),
    ),
    inverted: new Uint8Array(floorplan.siteCount),
  };
}

function decodeOnBoard(chipdb: Chipdb, bitstream: Bitstream, { pcf, package: name }: ReadBackOptions): Decoded {
  try {
    return decode(chipdb, bitstream, { package: name, pcf: pcf && readPcf(pcf.name, pcf.bytes) });
  } catch (error) {
    if (error instanceof FramewiseError) return decode(chipdb, bitstream);
    throw error;
  }
}

export function openBitstreams(chipdb: Chipdb, bitstreams: readonly Bitstream[], board: ReadBackOptions): Opened {
  const { whole, drawn } = drawnOf(chipdb);
  return {
    picture: ice40Picture(drawn),
    bits: bitstreams.map(({ bits }) => bits),
    decode: () => bitstreams.map((bitstream) => designOf(whole, bitstream, decodeOnBoard(chipdb, bitstream, board))),
  };
}
