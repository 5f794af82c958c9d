/** An iCE40 as the placer, the router, timing and the costs of reconfiguration know it. */
import type { Device } from '../../../core/device/device.ts';
import { measureEstimates } from '../../../core/route/measure.ts';
import type { BitKind } from '../chip/bit-roles.ts';
import type { Chipdb, Site } from '../chip/chipdb.ts';
import { fieldsOf, type Ice40Fields } from './fields.ts';
import { floorplanOf } from './floorplan.ts';
import { type Nodes, nodesOf } from './nodes.ts';
import { switchesOf } from './switches.ts';
import { technologyOf } from './technology.ts';

/** Its configurations are a `Bitstream`'s `bits`. */
export interface Ice40Device
  extends Device<'mixed', BitKind>,
    Pick<Ice40Fields, 'settingFields'>,
    Pick<Nodes, 'nodeOfWire' | 'wireOfNode'> {
  readonly chipdb: Chipdb;
  /** The database's, by the floorplan's `SiteId`. */
  readonly sites: readonly Site[];
}

export interface Part {
  /** One of the database's `packages`. Without it, every pad that some package bonds is a site. */
  readonly package?: string;
  /** An LP part, which is the HX part's die and slower. */
  readonly isLowPower?: boolean;
}

export function ice40Device(chipdb: Chipdb, part: Part = {}): Ice40Device {
  const grade = chipdb.die.name === '5k' ? 'up' : part.isLowPower ? 'lp' : 'hx';
  const { floorplan, sites } = floorplanOf(chipdb, technologyOf(chipdb, grade), part.package);
  const nodes = nodesOf(chipdb, floorplan, sites);
  const switches = switchesOf(chipdb, floorplan, nodes, grade);
  const { graph, box, shape } = switches;
  const { nodeOfWire, wireOfNode } = nodes;
  // Only placing and routing need the estimates, and they take many searches of the whole graph.
  let estimates: Pick<Device, 'lookahead' | 'leastWires'> | undefined;
  const measured = (): NonNullable<typeof estimates> => (estimates ??= measureEstimates(graph, box, shape));
  return {
    ...{ chipdb, sites, floorplan, graph, nodeOfWire, wireOfNode },
    ...fieldsOf(chipdb, sites, nodes, switches),
    get lookahead() {
      return measured().lookahead;
    },
    get leastWires() {
      return measured().leastWires;
    },
  };
}
