/** An iCE40 die as the views see it. */

import type { FieldId } from '../../../core/device/bit-layout.ts';
import { SiteGrid, type SiteId } from '../../../core/device/site-grid.ts';
import { type NodeId, SwitchGraph } from '../../../core/device/switch-graph.ts';
import { nodeOfSite } from '../../../core/picture/parts.ts';
import type { Picture } from '../../../core/picture/picture.ts';
import { membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { bitRoles } from '../chip/bit-roles.ts';
import { LUT_SIZE } from '../chip/logic-cell.ts';
import { ELEMENT_FIELDS } from '../device/fields.ts';
import { settingFacts } from '../inspect.ts';
import { ice40Blocks } from './blocks.ts';
import { ice40Channels } from './channels.ts';
import { type Drawn, tileAtBit } from './drawn.ts';
import { ice40Frames } from './frames.ts';
import { ice40Words } from './words.ts';

const FIELDS_PER_CELL = Object.keys(ELEMENT_FIELDS).length;

export function ice40Picture(drawn: Drawn): Picture {
  const { chipdb, device, sites } = drawn;
  const { graph, floorplan, fields, layout } = device;
  const roleOf = bitRoles(chipdb);
  const firstSetting = graph.nodeCount + FIELDS_PER_CELL * floorplan.siteCount;
  const lutPinsOf = (site: SiteId): Int32Array => membersOf(graph.siteInputs, site).subarray(0, LUT_SIZE);
  const nodeOfField = (field: FieldId): NodeId => {
    if (field < graph.nodeCount) {
      const site = graph.siteOf[field];
      return site !== NONE && site < floorplan.siteCount && lutPinsOf(site).includes(field as number)
        ? graph.outputOf(site)
        : (field as number);
    }
    if (field < firstSetting) return graph.outputOf(Math.floor((field - graph.nodeCount) / FIELDS_PER_CELL));
    if (!['pad', 'hardBlock'].includes(fields.kinds[fields.kind[field]])) return NONE;
    const role = roleOf(layout.positionOfBit[layout.firstBit[field]]);
    const site = role.is === 'setting' ? settingFacts(chipdb, role)?.site : undefined;
    return site && sites.includes(site) ? nodeOfSite(device, sites.indexOf(site)) : NONE;
  };
  let nodesOfSettings: NodeId[] | undefined;
  const blocks = ice40Blocks(drawn);
  return {
    device,
    data: drawn,
    blocks,
    channels: ice40Channels(drawn, blocks),
    frames: ice40Frames(chipdb.die),
    words: ice40Words(drawn, nodeOfField),
    nodeOfField,
    fieldsOfNode(node) {
      const site = graph.siteOf[node];
      if (site === NONE || nodeOfSite(device, site) !== node)
        return nodeOfField(node as number) === node ? [node as number] : [];
      if (site < floorplan.siteCount)
        return [...lutPinsOf(site), ...upTo(FIELDS_PER_CELL).map((part) => fields.tableAt[site] + part)];
      nodesOfSettings ??= upTo(fields.count - firstSetting).map((at) => nodeOfField(firstSetting + at));
      return [node as number, ...nodesOfSettings.flatMap((each, at) => (each === node ? firstSetting + at : []))];
    },
    tileOfBit: (_, position) => tileAtBit(chipdb.die, position),
  };
}

export function revivePicture(data: object): Picture {
  const drawn = data as Drawn;
  Object.setPrototypeOf(drawn.device.floorplan, SiteGrid.prototype);
  Object.setPrototypeOf(drawn.device.graph, SwitchGraph.prototype);
  return ice40Picture(drawn);
}
