/**
 * Turns a placed and routed tunable circuit into a parameterized configuration. A switch is closed on the OR of the
 * conditions of the patterns that pass it: Bruneel and Stroobandt, "TROUTE", 2010, section 4.3.
 */

import { demandOf } from '../../../core/bits/demand.ts';
import type { FieldId } from '../../../core/device/bit-layout.ts';
import { TABLE_FIELD_BITS } from '../../../core/device/bit-layout.ts';
import { siteOf } from '../../../core/device/terminals.ts';
import { type Aig, FALSE, firstAndNode, type Literal, TRUE } from '../../../core/logic/aig.ts';
import { AigBuilder } from '../../../core/logic/aig-builder.ts';
import type { Implementation } from '../../../core/netlist/implementation.ts';
import { groupBy, membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { configurationOf } from '../../../devices/fabric/bits/assemble.ts';
import { FABRIC_FAMILY } from '../../../devices/fabric/bits/family.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { framesOfPositions, type ParameterizedConfiguration } from './parameterized-configuration.ts';
import { copyGates, withoutDeadGates } from './rebuild.ts';
import type { Tcons } from './tcons.ts';
import type { TunableNetlist } from './tunable-netlist.ts';

/** For each pattern that sets a field, the value that it needs. */
type Settings = Map<number, number>;

export function assembleTunable(
  fabric: Fabric,
  { instance, tcons, tables, conditions, isTotal }: TunableNetlist,
  functions: Aig,
  implementation: Implementation,
): ParameterizedConfiguration {
  const { fields, layout, floorplan, graph } = fabric;
  const { netlist, placement, routing, pinout } = implementation;
  const fixedEnd = routing.start[netlist.netCount];
  const fixed: Implementation = {
    netlist: instance,
    placement,
    routing: { start: routing.start, node: routing.node.subarray(0, fixedEnd), driver: routing.driver },
    pinout: tcons ? { ...pinout, pin: instance.pinOf } : pinout,
  };
  const { values } = demandOf(fabric, FABRIC_FAMILY, fixed);
  const builder = new AigBuilder(functions.inputs.length);
  const roots = [...conditions, ...tables.flatMap((table) => [...(table ?? [])])];
  const copyOf = copyGates(functions, builder, roots, (node) =>
    node < firstAndNode(functions) ? 2 * node : undefined,
  );
  const literalAt = new Map<number, Literal>();

  for (const [element, table] of tables.entries()) {
    const pins = fixed.pinout.pin.subarray(instance.inputStart[element], instance.inputStart[element + 1]);
    table?.forEach((literal, inputValues) => {
      const address = pins.reduce((sum, pin, input) => sum | (((inputValues >> input) & 1) << pin), 0);
      const field = fields.table(siteOf(floorplan, placement, element), Math.floor(address / TABLE_FIELD_BITS));
      literalAt.set(layout.bitIndex(field, address % TABLE_FIELD_BITS), copyOf(literal));
    });
  }
  if (tcons !== undefined) {
    const settingsOf = settingsByTcon(fabric, implementation, tcons);
    for (const [tcon, total] of isTotal.entries()) {
      const patternCount = tcons.patternStart[tcon + 1] - tcons.patternStart[tcon];
      for (const [field, settings] of settingsOf(tcon)) {
        // A multiplexer that only one setting ever needs can stay on, unless it is the last: no active route reads it
        // otherwise, and it closes no loop, since all that stays on around it belongs to that pattern's trees.
        // A stub that TCONs share stays on too, and the last of them decides its driver: each leads back to the source.
        const isLast = graph.siteOf[field] !== NONE;
        const staysOn = !isLast && new Set(settings.values()).size === 1;
        values[field] = 0;
        for (let bit = 0; bit < fields.width[field]; bit++) {
          const patterns = [...settings]
            .filter(([, value]) => fields.bitOf(field, value, bit))
            .map(([pattern]) => pattern);
          const isAlways = patterns.length > 0 && (staysOn || (total && patterns.length === patternCount));
          const literal = isAlways ? TRUE : builder.orAll(patterns.map((pattern) => copyOf(conditions[pattern])));
          literalAt.set(layout.bitIndex(field, bit), literal);
        }
      }
    }
  }

  const template = configurationOf(fabric, fixed, values);
  for (const [position, literal] of literalAt) {
    if (literal === TRUE) template.bits[position >> 3] |= 1 << (position & 7);
    if (literal === TRUE || literal === FALSE) literalAt.delete(position);
  }
  const positions = Int32Array.from(literalAt.keys()).sort();
  const outputs = Array.from(framesOfPositions(fabric, positions), (frame, i) => ({
    name: `${layout.frames[frame].address}:${positions[i] - 8 * layout.frames[frame].firstByte}`,
    driver: literalAt.get(positions[i]) as Literal,
  }));
  return { template, functions: withoutDeadGates(builder.finish({ ...functions, outputs })), positions };
}

/** What the patterns of a TCON ask of routing multiplexers and crossbars. */
function settingsByTcon(
  { fields, graph, floorplan }: Fabric,
  { netlist, placement, routing }: Implementation,
  { patternStart, netStart, routed: { sourceOf, netOf, pinOf } }: Tcons,
): (tcon: number) => Map<FieldId, Settings> {
  const { tileOf, crossbarSelect } = graph;
  const connections = groupBy(netOf, sourceOf.length);
  const codeAt = new Int32Array(floorplan.tileCount);
  return (tcon) => {
    const settings = new Map<FieldId, Settings>();
    for (let pattern = patternStart[tcon]; pattern < patternStart[tcon + 1]; pattern++) {
      const set = (field: FieldId, value: number): void => {
        settings.set(field, (settings.get(field) ?? new Map<number, number>()).set(pattern, value));
      };
      for (let net = netStart[pattern]; net < netStart[pattern + 1]; net++) {
        for (let at = routing.start[net]; at < routing.start[net + 1]; at++) {
          const node = routing.node[at];
          set(fields.select(node), graph.selectOf(node, routing.driver[at]));
          if (graph.isClusterInput(node)) codeAt[tileOf[node]] = crossbarSelect[node];
        }
        for (const c of membersOf(connections, net)) {
          const reader = netlist.readerOf[c];
          if (reader >= netlist.elementCount) continue;
          const tile = placement.tile[reader];
          const isLocal = tile === placement.tile[sourceOf[net]];
          const code = isLocal ? fields.feedbackCode(placement.slot[sourceOf[net]]) : codeAt[tile];
          set(fields.crossbar(siteOf(floorplan, placement, reader), pinOf[c]), code);
        }
      }
    }
    return settings;
  };
}
