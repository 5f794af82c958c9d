/** Says what a VPR architecture holds that the model does not. Nothing in a file is passed over without a word. */
import { type ArchitectureXml, childOf, childrenOf, tagOf, words, type XmlElement } from './vpr-architecture-xml.ts';

const PORT = 'name num_pins equivalent port_class';
const PORTS = '<input> <output> <clock>';
const TILE = `name capacity ${PORTS} <equivalent_sites> <fc> <pinlocations>`;
const TIMED = '<delay_constant> <delay_matrix>';
const LINK = `name input output ${TIMED} <pack_pattern>`;

/**
 * The attributes and <children> of each element that are read, or have a note of their own, or mean nothing to a fabric
 * of plain LUTs. An element without an entry is not looked into.
 */
const ACCOUNTED_FOR = new Map(
  Object.entries({
    architecture: '<models> <tiles> <layout> <device> <switchlist> <segmentlist> <complexblocklist>',
    tiles: '<tile>',
    tile: `${TILE} width height area <sub_tile>`,
    sub_tile: TILE,
    equivalent_sites: '<site>',
    site: 'pb_type pin_mapping',
    input: PORT,
    output: PORT,
    clock: PORT,
    fc: 'in_type in_val out_type out_val',
    default_fc: 'in_type in_val out_type out_val',
    device: '<sizing> <area> <chan_width_distr> <switch_block> <connection_block> <default_fc>',
    switch_block: 'type fs',
    connection_block: 'input_switch_name',
    switchlist: '<switch>',
    switch: 'name type R Cin Cout Cinternal Tdel <Tdel> buf_size mux_trans_size',
    segmentlist: '<segment>',
    segment: 'name freq length type Rmetal Cmetal <sb> <cb> <mux> <mux_inc> <mux_dec> <wire_switch> <opin_switch>',
    complexblocklist: '<pb_type>',
    pb_type: `${TILE} ${TIMED} area num_pb blif_model class <pb_type> <mode> <interconnect> <T_setup> <T_clock_to_Q>`,
    mode: 'name <pb_type> <interconnect>',
    interconnect: '<direct> <complete> <mux>',
    direct: LINK,
    complete: LINK,
    mux: LINK,
    delay_constant: 'max in_port out_port',
    delay_matrix: 'type in_port out_port',
    T_setup: 'value port clock',
    T_clock_to_Q: 'max port clock',
  }).map(([name, known]) => [name, words(known)]),
);

const MOST_KINDS = 20;
const SIDES = ['top', 'right', 'bottom', 'left'];

export function noteIgnored(xml: ArchitectureXml, clusterTile: XmlElement, padTile: XmlElement): void {
  const { root, notes } = xml;
  const device = childOf(root, 'device');
  if (childOf(root, 'layout')) notes.push('<layout> is ignored: the grid is a square inside a ring of pads.');
  if (childOf(device, 'sizing') ?? childOf(device, 'area')) {
    notes.push('<sizing>, <area> and transistor sizes are ignored: area is not modelled.');
  }
  const isUniform = ({ attributes }: XmlElement): boolean =>
    attributes.distr === 'uniform' && Number(attributes.peak) === 1;
  if (!childrenOf(childOf(device, 'chan_width_distr')).every(isUniform)) {
    notes.push('<chan_width_distr> is ignored: all channels have the same width.');
  }
  noteClusterPins(xml, clusterTile);
  notePadPins(xml, padTile);
  for (const tile of childrenOf(childOf(root, 'tiles'), 'tile')) {
    const subTiles = childrenOf(tile, 'sub_tile');
    for (const other of subTiles.length > 0 ? subTiles : [tile]) {
      if (other === clusterTile || other === padTile) continue;
      notes.push(`${tagOf(other)} on line ${xml.lineOf(other)} is ignored: a block has one kind of tile, its first.`);
    }
  }
  noteTheRest(xml);
  notes.push('Clocks are ideal and global. The file describes no frames, so they are sliced and span a column.');
}

function noteClusterPins(xml: ArchitectureXml, tile: XmlElement): void {
  const { notes } = xml;
  const [inputs, outputs] = [childrenOf(tile, 'input'), childrenOf(tile, 'output')];
  if (/^(custom|spread_inputs)/.test(childOf(tile, 'pinlocations')?.attributes.pattern ?? '')) {
    notes.push("The cluster's <pinlocations> are ignored: its pins go round its four sides in turn.");
  }
  if (inputs.length > 1 || outputs.length > 1) {
    notes.push("The cluster's inputs are taken as one port, and so are its outputs, in routing and in rounding Fc.");
  }
  if (inputs.some(({ attributes }) => !/^(full|true)$/.test(attributes.equivalent))) {
    notes.push("The cluster's inputs are taken to be interchangeable, though the file does not say so.");
  }
  if (outputs.reduce((pins, port) => pins + xml.number(port, 'num_pins', 1), 0) === 1) return;
  for (const { attributes } of outputs) {
    const { equivalent = 'none' } = attributes;
    if (equivalent === 'instance') continue;
    notes.push(
      `The cluster's outputs have equivalent="${equivalent}", which is taken as "instance": the router may exchange whole elements, and each has one output pin.`,
    );
  }
}

function notePadPins(xml: ArchitectureXml, tile: XmlElement): void {
  const ports = [...childrenOf(tile, 'input'), ...childrenOf(tile, 'output')];
  if (ports.reduce((pins, port) => pins + xml.number(port, 'num_pins', 1), 0) > 2) {
    xml.notes.push('A pad has one input and one output; its other pins are ignored.');
  }
  const locations = childOf(tile, 'pinlocations');
  const sides = childrenOf(locations, 'loc').flatMap(({ attributes, text }) => (text.trim() ? attributes.side : []));
  if (locations && !SIDES.every((side) => sides.includes(side))) {
    xml.notes.push("The pads' <pinlocations> are ignored: all their pins face the channel beside them.");
  }
}

/** One note for each kind of element or attribute, at the first of them. */
function noteTheRest(xml: ArchitectureXml): void {
  const first = new Map<string, XmlElement>();
  const meet = (what: string, element: XmlElement): void => {
    if (element.start < (first.get(what)?.start ?? Number.POSITIVE_INFINITY)) first.set(what, element);
  };
  const elements = [xml.root];
  for (const element of elements) {
    const known = ACCOUNTED_FOR.get(element.name);
    if (known === undefined) continue;
    for (const attribute of Object.keys(element.attributes)) {
      if (!known.includes(attribute)) meet(`The attribute ${attribute} of <${element.name}>`, element);
    }
    for (const child of childrenOf(element)) {
      if (!known.includes(`<${child.name}>`)) {
        if (element === xml.root) xml.notes.push(`<${child.name}> is ignored.`);
        else meet(`<${child.name}> in <${element.name}>`, child);
      } else if (child.name === 'delay_matrix' && child.attributes.type === 'min') {
        meet('<delay_matrix type="min">', child);
      } else elements.push(child);
    }
  }
  const kinds = [...first];
  for (const [what, element] of kinds.slice(0, MOST_KINDS)) {
    xml.notes.push(`${what} is ignored (first on line ${xml.lineOf(element)}).`);
  }
  if (kinds.length > MOST_KINDS)
    xml.notes.push(`${kinds.length - MOST_KINDS} more kinds of element or attribute are ignored.`);
}
