import type { Technology } from '../device/technology.ts';
import type { Packing } from '../netlist/implementation.ts';
import { blockName, type Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';

/** What is illegal about a packing, a sentence each. It shares no logic with the packer. */
export function checkPacking(netlist: Netlist, technology: Technology, packing: Packing): string[] {
  const { clusterOf, clusterCount } = packing;
  const members = Array.from({ length: clusterCount }, (): number[] => []);
  const faults: string[] = [];
  for (let element = 0; element < netlist.elementCount; element++) {
    if (members[clusterOf[element]] === undefined) faults.push(`${blockName(netlist, element)} is in no cluster`);
    else members[clusterOf[element]].push(element);
  }
  members.forEach((elements, cluster) => {
    const inputs = new Set<number>();
    const domains = new Set<number>();
    for (const element of elements) {
      if (netlist.domainOf[element] !== NONE) domains.add(netlist.domainOf[element]);
      for (let c = netlist.inputStart[element]; c < netlist.inputStart[element + 1]; c++) {
        if (!elements.includes(netlist.driverOf[c])) inputs.add(netlist.netOf[c]);
      }
    }
    if (elements.length > technology.clusterSize) faults.push(`cluster ${cluster} holds ${elements.length} elements`);
    if (inputs.size > technology.clusterInputs) faults.push(`cluster ${cluster} needs ${inputs.size} inputs`);
    if (domains.size > 1) faults.push(`cluster ${cluster} has ${domains.size} clocks`);
  });
  return faults;
}
