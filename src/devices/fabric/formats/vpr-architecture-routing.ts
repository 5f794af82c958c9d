/**
 * The wires and switches of a VPR architecture. A wire's delay is the Elmore delay that VPR gives a wire of full
 * length between two rows of clusters: Betz, Rose and Marquardt, "Architecture and CAD for Deep-Submicron FPGAs".
 */
import type { Architecture, Delays, Flexibility, SwitchPattern } from '../architecture.ts';
import type { ClusterShape } from './vpr-architecture-blocks.ts';
import { type ArchitectureXml, childOf, childrenOf, words, type XmlElement } from './vpr-architecture-xml.ts';

export type Wiring = Pick<Architecture, 'wireLength' | 'wireDirection' | 'switchPattern'>;

const PATTERNS: readonly SwitchPattern[] = ['wilton', 'subset', 'universal'];

const mean = (figures: number[]): number => figures.reduce((sum, figure) => sum + figure) / figures.length;

export function segmentOf(xml: ArchitectureXml): XmlElement {
  return xml.required(xml.required(xml.root, 'segmentlist'), 'segment');
}

export function readWiring(xml: ArchitectureXml): Wiring {
  const segment = segmentOf(xml);
  for (const other of childrenOf(childOf(xml.root, 'segmentlist'), 'segment').slice(1)) {
    xml.cannotModel(other, 'is another kind of wire');
  }
  const { type, length } = segment.attributes;
  if (type !== 'unidir' && type !== 'bidir') throw xml.error(segment, 'must have type "unidir" or "bidir"');
  if (length === 'longline') xml.cannotModel(segment, 'spans the whole chip');
  for (const box of ['sb', 'cb']) {
    if (words(childOf(segment, box)?.text).some((flag) => flag === '0' || flag === 'F')) {
      xml.notes.push(`The gaps in the wire's <${box}> pattern are ignored: it has switches at every tile.`);
    }
  }
  const switchBlock = xml.required(xml.required(xml.root, 'device'), 'switch_block');
  const pattern = PATTERNS.find((name) => name === switchBlock.attributes.type);
  if (pattern === undefined) xml.cannotModel(switchBlock, `has a pattern other than ${PATTERNS.join(', ')}`);
  else if (xml.number(switchBlock, 'fs', 3) !== 3) xml.cannotModel(switchBlock, 'has an Fs other than 3');
  return {
    wireLength: length === 'longline' ? 1 : xml.number(segment, 'length', 1),
    wireDirection: type === 'unidir' ? 'single-driver' : 'bidirectional',
    switchPattern: pattern ?? 'wilton',
  };
}

function switchNamed(xml: ArchitectureXml, user: XmlElement, attribute: string): XmlElement {
  const name = user.attributes[attribute];
  const found = childrenOf(childOf(xml.root, 'switchlist'), 'switch').find((each) => each.attributes.name === name);
  if (found === undefined) throw xml.error(user, 'names a switch that is not in <switchlist>');
  if (found.attributes.type === 'pass_gate' || found.attributes.type === 'short') {
    xml.notes.push(`Switch "${name}" has no buffer, but is timed as if it had: long routes will seem too fast.`);
  }
  return found;
}

function intrinsicSeconds(xml: ArchitectureXml, element: XmlElement): number {
  const byFanIn = childrenOf(element, 'Tdel').map((entry) => xml.number(entry, 'delay'));
  if (byFanIn.length === 0) return xml.number(element, 'Tdel', 0);
  xml.notes.push(`The delay of switch "${element.attributes.name}" depends on its fan-in; the mean is used.`);
  return mean(byFanIn);
}

/** The switch that drives a wire, or one for each direction. */
function driversOf(xml: ArchitectureXml, segment: XmlElement, isBidirectional: boolean): XmlElement[] {
  const isByDirection = !childOf(segment, 'mux') && (childOf(segment, 'mux_inc') ?? childOf(segment, 'mux_dec'));
  const tags = isBidirectional ? ['wire_switch'] : isByDirection ? ['mux_inc', 'mux_dec'] : ['mux'];
  return tags.map((tag) => switchNamed(xml, xml.required(segment, tag), 'name'));
}

/** In seconds, as the file has them. */
export function readRoutingDelays(
  xml: ArchitectureXml,
  { wireLength, wireDirection }: Wiring,
  { clusterInputs, clusterSize }: ClusterShape,
  fc: Flexibility,
): Pick<Delays, 'wire' | 'inputPin'> {
  const segment = segmentOf(xml);
  const isBidirectional = wireDirection === 'bidirectional';
  const drivers = driversOf(xml, segment, isBidirectional);
  const connectionBlock = xml.required(xml.required(xml.root, 'device'), 'connection_block');
  const pinSwitch = switchNamed(xml, connectionBlock, 'input_switch_name');
  const figure = (element: XmlElement, attribute: string): number => xml.number(element, attribute, 0);
  // A wire passes a quarter of the pins of each cluster on both its sides, and meets a share Fc of them.
  const pinsMet = (pins: number, share: number): number => (wireLength * pins * share) / 2;

  const delays = drivers.map((driver) => {
    let farads = wireLength * figure(segment, 'Cmetal');
    farads += pinsMet(clusterInputs, fc.clusterInput) * figure(pinSwitch, 'Cin');
    if (isBidirectional) {
      // Every switch that can drive the wire loads it: three at each end, two where it passes, and the outputs'.
      const outputSwitch = switchNamed(xml, xml.required(segment, 'opin_switch'), 'name');
      farads += (2 * wireLength + 4) * figure(driver, 'Cout') + (wireLength + 1) * figure(driver, 'Cin');
      farads += pinsMet(clusterSize, fc.clusterOutput) * figure(outputSwitch, 'Cout');
      if (outputSwitch !== driver) xml.notes.push('An output drives a wire with the delay of the <wire_switch>.');
    } else {
      // The switches that a wire feeds in one switch box share a buffer.
      farads += figure(driver, 'Cout') + wireLength * figure(driver, 'Cin');
    }
    // Cinternal loads a wire only where the switch is on: that of the next wire, or on the last wire, the pin's.
    const [onward, intoPin] = [figure(driver, 'Cinternal'), figure(pinSwitch, 'Cinternal')];
    if (onward + intoPin > 0) xml.notes.push('Cinternal is counted once on each wire, however a net branches there.');
    const ohms = figure(driver, 'R') + (wireLength * figure(segment, 'Rmetal')) / 2;
    if (ohms * farads > 0) {
      xml.notes.push('Every wire has the Elmore delay of a full-length one, though those at the edge are lighter.');
    }
    return {
      wire: intrinsicSeconds(xml, driver) + ohms * (farads + onward),
      // VPR gives an input pin no capacitance, so its switch's resistance costs nothing.
      inputPin: Math.max(0, intrinsicSeconds(xml, pinSwitch) + ohms * (intoPin - onward)),
    };
  });
  if (delays.some(({ wire }) => wire !== delays[0].wire)) {
    xml.notes.push('<mux_inc> and <mux_dec> differ in delay; wires of both directions have the mean.');
  }
  return { wire: mean(delays.map(({ wire }) => wire)), inputPin: mean(delays.map(({ inputPin }) => inputPin)) };
}
