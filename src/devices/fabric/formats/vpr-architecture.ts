/** Reads VPR's architecture XML, for fabrics of pads and clusters of plain LUTs and flip-flops. */

import { baseName } from '../../../formats/text.ts';
import type { Architecture, Flexibility } from '../architecture.ts';
import { checkArchitecture } from './architecture-json.ts';
import { findBlocks, readBlockDelays, readClusterShape } from './vpr-architecture-blocks.ts';
import { noteIgnored } from './vpr-architecture-notes.ts';
import { readRoutingDelays, readWiring, segmentOf } from './vpr-architecture-routing.ts';
import { ArchitectureXml, childOf, childrenOf, type XmlElement } from './vpr-architecture-xml.ts';

export interface ArchitectureFile {
  readonly architecture: Architecture;
  /** What the reader ignored or assumed, a sentence each. */
  readonly notes: string[];
}

export function readVprArchitecture(fileName: string, text: string): ArchitectureFile {
  const xml = new ArchitectureXml(fileName, text);
  const blocks = findBlocks(xml);
  const wiring = readWiring(xml);
  const [clusterTile, padTile] = [tileOf(xml, blocks.cluster), tileOf(xml, blocks.pad)];
  if (xml.number(clusterTile, 'capacity', 1) !== 1) xml.cannotModel(clusterTile, 'holds several clusters');
  const [clusterInput, clusterOutput] = readFlexibility(xml, clusterTile);
  const [toPad, fromPad] = readFlexibility(xml, padTile);
  xml.refuseUnlessModelled();

  const fc: Flexibility = { clusterInput, clusterOutput, toPad, fromPad };
  const shape = readClusterShape(xml, blocks.cluster);
  const seconds = { ...readRoutingDelays(xml, wiring, shape, fc), ...readBlockDelays(xml, blocks) };
  const delaysNs = Object.fromEntries(
    Object.entries(seconds).map(([name, delay]) => [name, typeof delay === 'number' ? toNs(delay) : delay.map(toNs)]),
  );
  noteIgnored(xml, clusterTile, padTile);
  const fields = {
    name: nameFromFile(fileName),
    ...shape,
    padsPerTile: xml.number(padTile, 'capacity', 1),
    ...wiring,
    fc,
    delaysNs,
    frameLayout: 'sliced',
    frameRows: 0,
    fcRounding: 'port',
  };
  const origins: Record<PropertyKey, XmlElement | undefined> = {
    padsPerTile: padTile,
    wireLength: segmentOf(xml),
    wire: segmentOf(xml),
    inputPin: childOf(xml.root, 'switchlist'),
    inputPad: blocks.pad,
    outputPad: blocks.pad,
    clusterInput: fcOf(xml, clusterTile),
    clusterOutput: fcOf(xml, clusterTile),
    toPad: fcOf(xml, padTile),
    fromPad: fcOf(xml, padTile),
  };
  const architecture = checkArchitecture(fields, (path, cause) =>
    xml.error(origins[path[path.length - 1]] ?? blocks.cluster, `cannot be modelled: ${cause}`),
  );
  return { architecture, notes: [...new Set(xml.notes)] };
}

/** Rounded to a hundredth of a picosecond, so that a figure reads as it does in the file. */
function toNs(seconds: number): number {
  return Math.round(seconds * 1e14) / 1e5;
}

function nameFromFile(fileName: string): string {
  return (
    baseName(fileName)
      .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
      .slice(0, 100) || 'fabric'
  );
}

/** The element with a block's capacity and Fc: its <sub_tile>, its <tile> (VPR 8), or the block itself (older). */
function tileOf(xml: ArchitectureXml, block: XmlElement): XmlElement {
  for (const tile of childrenOf(childOf(xml.root, 'tiles'), 'tile')) {
    const holder = [...childrenOf(tile, 'sub_tile'), tile].find((each) =>
      childrenOf(childOf(each, 'equivalent_sites')).some((site) => site.attributes.pb_type === block.attributes.name),
    );
    if (holder === undefined) continue;
    if (xml.number(tile, 'width', 1) * xml.number(tile, 'height', 1) !== 1) {
      xml.cannotModel(tile, 'is larger than one tile');
    }
    return holder;
  }
  return block;
}

function fcOf(xml: ArchitectureXml, tile: XmlElement): XmlElement {
  return childOf(tile, 'fc') ?? childOf(childOf(xml.root, 'device'), 'default_fc') ?? xml.required(tile, 'fc');
}

/** The shares of the tracks for a tile's inputs and for its outputs. */
function readFlexibility(xml: ArchitectureXml, tile: XmlElement): number[] {
  const fc = fcOf(xml, tile);
  return ['in', 'out'].map((side) => {
    if (fc.attributes[`${side}_type`] === 'abs') xml.cannotModel(fc, 'counts tracks instead of giving a share of them');
    return xml.number(fc, `${side}_val`);
  });
}
