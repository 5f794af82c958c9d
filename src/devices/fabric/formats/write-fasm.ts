/** A configuration as FPGA Assembly: a line for each field that is not zero, tile by tile. See docs/formats.md. */

import { tableAt } from '../../../core/bits/follow.ts';
import type { FieldId, FieldValues } from '../../../core/device/bit-layout.ts';
import { countMinterms } from '../../../core/logic/truth-table.ts';
import { tableLiteral } from '../../../formats/table-literal.ts';
import { GLOBAL_CLOCKS } from '../architecture.ts';
import type { Labels } from '../bits/configuration.ts';
import type { Fabric } from '../fabric.ts';
import { nodeName, tileName } from '../node-names.ts';

/** The values must be legal: a select past the last input has no name. */
export function writeFasm(fabric: Fabric, values: FieldValues, labels: Labels): string {
  const { fields, floorplan, graph, architecture, description } = fabric;
  const { lutSize, clusterSize } = architecture;
  const byTile = Array.from({ length: floorplan.tileCount }, (): string[] => []);
  const add = (field: FieldId, feature: string): void => {
    byTile[fields.tile[field]].push(`${tileName(floorplan, fields.tile[field])}.${feature}`);
  };
  const addIfSet = (field: FieldId, feature: (value: number) => string): void => {
    if (values[field] !== 0) add(field, feature(values[field]));
  };

  for (let site = 0; site < floorplan.siteCount; site++) {
    const [slot, cluster] = [site % clusterSize, floorplan.clusterOfSite(site)];
    const table = tableAt(fabric, values, site);
    if (countMinterms(table) > 0)
      add(fields.table(site, 0), `LUT${slot}.INIT[${(1 << lutSize) - 1}:0] = ${tableLiteral(table, lutSize)}`);
    for (let pin = 0; pin < lutSize; pin++) {
      addIfSet(
        fields.crossbar(site, pin),
        (code) => `LUT${slot}.PIN${pin}.${nodeName(graph, fields.crossbarSource(cluster, code))}`,
      );
    }
    addIfSet(fields.registered(site), () => `FF${slot}.USED`);
    addIfSet(fields.start(site), () => `FF${slot}.INIT`);
  }
  for (let cluster = 0; cluster < floorplan.clusterCount; cluster++) {
    addIfSet(fields.clusterClock(cluster), (clock) => `CLOCK.CLOCK${clock}`);
    addIfSet(fields.fallingEdge(cluster), () => 'CLOCK.FALLING');
  }
  for (let clock = 0; clock < GLOBAL_CLOCKS; clock++)
    addIfSet(fields.clockSource(clock), (source) => `CLOCK${clock}.${nodeName(graph, source - 1)}`);
  for (let pad = 0; pad < floorplan.padCount; pad++) addIfSet(fields.padDrive(pad), () => `PAD${pad}.DRIVES`);
  for (let node = graph.nodes.firstWire; node < graph.nodes.count; node++) {
    addIfSet(
      fields.select(node),
      (select) => `${nodeName(graph, node)}.${nodeName(graph, graph.driverAt(node, select))}`,
    );
  }

  const { nodes } = graph;
  const header = [
    `design ${asciiString(labels.design)}`,
    `fabric ${asciiString(architecture.name)}, grid ${description.grid}, channel width ${description.channelWidth}`,
    ...labels.inputs.map(({ pad, name }) => `input ${nodeName(graph, nodes.ofInputPad(pad))} ${asciiString(name)}`),
    ...labels.outputs.map(({ pad, name }) => `output ${nodeName(graph, nodes.ofOutputPad(pad))} ${asciiString(name)}`),
    ...(labels.implicitClock === undefined
      ? []
      : [`implicit-clock ${nodeName(graph, nodes.ofInputPad(labels.implicitClock))}`]),
    ...labels.flipFlops.map(
      ({ site, name, inverted }) =>
        `${inverted ? 'inverted-' : ''}flip-flop ${nodeName(graph, nodes.ofElement(site))} ${asciiString(name)}`,
    ),
  ];
  const paragraphs = [header.map((line) => `# ${line}`), ...byTile.filter((lines) => lines.length > 0)];
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

/** As in JSON, and kept to ASCII so that no reader's encoding matters. */
function asciiString(name: string): string {
  return JSON.stringify(name).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
