/** The <complexblocklist> of a VPR architecture: the shape of the cluster, and the delays inside it and the pads. */
import type { Delays } from '../architecture.ts';
import { type ArchitectureXml, childOf, childrenOf, words, type XmlElement } from './vpr-architecture-xml.ts';

export interface Blocks {
  readonly cluster: XmlElement;
  readonly pad: XmlElement;
}

export interface ClusterShape {
  readonly lutSize: number;
  readonly clusterSize: number;
  readonly clusterInputs: number;
}

/** A <pb_type>, and how many of it one top-level block holds. */
interface Part {
  readonly element: XmlElement;
  readonly count: number;
}

const PORT_REFERENCE = /^([^.[\]]+)(?:\[(\d+)(?::(\d+))?\])?\.([^.[\]]+)(?:\[(\d+)(?::(\d+))?\])?$/;

/** A <pb_type> keeps its contents in itself, or in each of its modes. */
function bodiesOf(type: XmlElement): XmlElement[] {
  return [type, ...childrenOf(type, 'mode')];
}

function partsOf(xml: ArchitectureXml, block: XmlElement): Part[] {
  const parts: Part[] = [{ element: block, count: 1 }];
  for (const { element, count } of parts) {
    for (const child of bodiesOf(element).flatMap((body) => childrenOf(body, 'pb_type'))) {
      parts.push({ element: child, count: count * xml.number(child, 'num_pb', 1) });
    }
  }
  return parts;
}

function primitives(parts: readonly Part[], model: string): Part[] {
  return parts.filter(({ element }) => element.attributes.blif_model === model);
}

function linksOf(type: XmlElement): XmlElement[] {
  return bodiesOf(type).flatMap((body) => childrenOf(childOf(body, 'interconnect')));
}

function pinCount(xml: ArchitectureXml, type: XmlElement, kind: 'input' | 'output'): number {
  return childrenOf(type, kind).reduce((sum, port) => sum + xml.number(port, 'num_pins'), 0);
}

/** Finds the cluster and the pad, and records every block and mode that is neither. */
export function findBlocks(xml: ArchitectureXml): Blocks {
  const list = xml.required(xml.root, 'complexblocklist');
  let cluster: XmlElement | undefined;
  let pad: XmlElement | undefined;
  for (const block of childrenOf(list, 'pb_type')) {
    const parts = partsOf(xml, block);
    const holds = (model: string): boolean => primitives(parts, model).length > 0;
    if (cluster === undefined && holds('.names')) {
      cluster = block;
      checkCluster(xml, parts);
    } else if (pad === undefined && holds('.input') && holds('.output')) {
      pad = block;
    } else {
      const models = new Set(parts.flatMap(({ element }) => words(element.attributes.blif_model).slice(-1)));
      xml.cannotModel(block, `is another kind of block (${[...models].join(', ')})`);
    }
  }
  if (cluster === undefined) throw xml.error(list, 'has no block with LUTs (blif_model=".names")');
  if (pad === undefined) throw xml.error(list, 'has no pad that can be both an input and an output');
  return { cluster, pad };
}

function checkCluster(xml: ArchitectureXml, parts: readonly Part[]): void {
  let isPlain = true;
  for (const { element } of parts) {
    const modes = childrenOf(element, 'mode').map(({ attributes }) => attributes.name);
    const model = element.attributes.blif_model;
    if (modes.length > 1) {
      xml.cannotModel(element, `is fracturable or has several uses (modes ${modes.join(', ')})`);
    } else if (model !== undefined && model !== '.names' && model !== '.latch') {
      xml.cannotModel(element, `is neither a LUT nor a flip-flop (${model})`);
    } else continue;
    isPlain = false;
  }
  if (!isPlain) return;
  const cluster = parts[0].element;
  const [luts, flipFlops] = [primitives(parts, '.names'), primitives(parts, '.latch')];
  if (luts.length > 1) xml.cannotModel(luts[1].element, 'is a second kind of LUT');
  else if (flipFlops.length !== 1 || flipFlops[0].count !== luts[0].count) {
    xml.cannotModel(cluster, 'does not have one flip-flop for each LUT');
  } else if (pinCount(xml, cluster, 'output') !== luts[0].count) {
    xml.cannotModel(cluster, 'does not have one output for each LUT');
  } else checkCrossbar(xml, parts);
}

/** Counts the switches of the <complete> links, since a full crossbar may be written as several. */
function checkCrossbar(xml: ArchitectureXml, parts: readonly Part[]): void {
  const cluster = parts[0].element;
  const { lutSize, clusterSize, clusterInputs } = readClusterShape(xml, cluster);
  const span = (high: string | undefined, low: string | undefined): number | undefined =>
    high === undefined ? undefined : Math.abs(Number(high) - Number(low ?? high)) + 1;
  const dataPins = (link: XmlElement, references: string | undefined): number => {
    let pins = 0;
    for (const reference of words(references)) {
      const [, typeName, lastCopy, firstCopy, portName, lastPin, firstPin] = PORT_REFERENCE.exec(reference) ?? [];
      const type = parts.find(({ element }) => element.attributes.name === typeName)?.element;
      const port = childrenOf(type).find(
        ({ name, attributes }) => /^(input|output|clock)$/.test(name) && attributes.name === portName,
      );
      if (type === undefined || port === undefined) throw xml.error(link, `names an unknown port, "${reference}"`);
      if (port.name === 'clock') continue;
      const copies = span(lastCopy, firstCopy) ?? xml.number(type, 'num_pb', 1);
      pins += copies * (span(lastPin, firstPin) ?? xml.number(port, 'num_pins'));
    }
    return pins;
  };
  const switches = linksOf(cluster)
    .filter((link) => link.name === 'complete')
    .reduce((sum, link) => sum + dataPins(link, link.attributes.input) * dataPins(link, link.attributes.output), 0);
  if (switches >= (clusterInputs + clusterSize) * clusterSize * lutSize) return;
  if (clusterSize > 1) xml.cannotModel(cluster, 'has no full crossbar from its inputs and elements to its LUTs');
  else xml.notes.push('The tile has no full crossbar before its LUT; it is given one.');
}

export function readClusterShape(xml: ArchitectureXml, cluster: XmlElement): ClusterShape {
  const [lut] = primitives(partsOf(xml, cluster), '.names');
  return {
    lutSize: pinCount(xml, lut.element, 'input'),
    clusterSize: lut.count,
    clusterInputs: pinCount(xml, cluster, 'input'),
  };
}

function portsOf(type: XmlElement, kind: 'input' | 'output'): string[] {
  return childrenOf(type, kind).map((port) => `${type.attributes.name}.${port.attributes.name}`);
}

/** The ports that a list of references names, whichever copies and pins it picks. */
function portsNamed(references: string | undefined): string[] {
  return words(references?.replace(/\[[^\]]*\]/g, ''));
}

/** The figures of the element's <delay_constant> and <delay_matrix> annotations that pass the filter. */
function annotatedSeconds(xml: ArchitectureXml, element: XmlElement, applies: (note: XmlElement) => boolean): number[] {
  return childrenOf(element)
    .filter(applies)
    .flatMap((note) => {
      if (note.name === 'delay_constant') return [xml.number(note, 'max', xml.number(note, 'min', 0))];
      if (note.name !== 'delay_matrix' || note.attributes.type === 'min') return [];
      return words(note.text).map((figure) => xml.parseNumber(note, figure, 'the delay'));
    });
}

/** The least delay over a block's interconnect from one of some ports to one of others; 0 where there is no path. */
function pathSeconds(xml: ArchitectureXml, block: XmlElement, from: string[], to: string[]): number {
  const links = partsOf(xml, block).flatMap(({ element }) => linksOf(element));
  const arrival = new Map(from.map((port) => [port, 0]));
  const queue = [...from];
  for (const input of queue) {
    for (const link of links.filter(({ attributes }) => portsNamed(attributes.input).includes(input))) {
      for (const output of portsNamed(link.attributes.output)) {
        const figures = annotatedSeconds(
          xml,
          link,
          ({ attributes }) =>
            portsNamed(attributes.in_port).includes(input) && portsNamed(attributes.out_port).includes(output),
        );
        if (figures.some((figure) => figure !== figures[0])) {
          xml.notes.push(`The delays from ${input} to ${output} differ from pin to pin; all have the longest.`);
        }
        const seconds = (arrival.get(input) ?? 0) + figures.reduce((most, figure) => Math.max(most, figure), 0);
        if (to.includes(output) && seconds !== (arrival.get(output) ?? seconds)) {
          xml.notes.push(`The ways from ${from[0]} to ${output} differ in delay; all have the shortest.`);
        }
        if (seconds >= (arrival.get(output) ?? Number.POSITIVE_INFINITY)) continue;
        arrival.set(output, seconds);
        queue.push(output);
      }
    }
  }
  const reached = to.flatMap((port) => arrival.get(port) ?? []);
  return reached.length === 0 ? 0 : Math.min(...reached);
}

/** In seconds, as the file has them. */
export function readBlockDelays(xml: ArchitectureXml, { cluster, pad }: Blocks): Omit<Delays, 'wire' | 'inputPin'> {
  const primitive = (block: XmlElement, model: string): XmlElement => primitives(partsOf(xml, block), model)[0].element;
  const [lut, flipFlop] = [primitive(cluster, '.names'), primitive(cluster, '.latch')];
  const inCluster = (from: string[], to: string[]): number => pathSeconds(xml, cluster, from, to);
  const lutToOutput = inCluster(portsOf(lut, 'output'), portsOf(cluster, 'output'));
  const lutSize = pinCount(xml, lut, 'input');
  const figures = annotatedSeconds(xml, lut, () => true);
  if (figures.length > 1 && figures.length !== lutSize) {
    throw xml.error(lut, `has ${lutSize} inputs but ${figures.length} delays`);
  }
  if (figures.length === 0) xml.notes.push('The LUT has no delay in the file, so it takes no time.');
  const [setup, clockToQ] = [childOf(flipFlop, 'T_setup'), childOf(flipFlop, 'T_clock_to_Q')];
  return {
    crossbarFromInput: inCluster(portsOf(cluster, 'input'), portsOf(lut, 'input')),
    crossbarFromElement: Math.max(0, inCluster(portsOf(lut, 'output'), portsOf(lut, 'input')) - lutToOutput),
    // One figure serves all pins. The length is capped since a LUT's size is checked only afterwards.
    lutPins: figures.length > 1 ? figures : Array.from({ length: Math.min(lutSize, 64) }, () => figures[0] ?? 0),
    lutToOutput,
    clockToOutput:
      (clockToQ ? xml.number(clockToQ, 'max') : 0) + inCluster(portsOf(flipFlop, 'output'), portsOf(cluster, 'output')),
    setup: (setup ? xml.number(setup, 'value') : 0) + inCluster(portsOf(lut, 'output'), portsOf(flipFlop, 'input')),
    inputPad: pathSeconds(xml, pad, portsOf(primitive(pad, '.input'), 'output'), portsOf(pad, 'output')),
    outputPad: pathSeconds(xml, pad, portsOf(pad, 'input'), portsOf(primitive(pad, '.output'), 'input')),
  };
}
