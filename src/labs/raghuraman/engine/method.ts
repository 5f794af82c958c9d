/** The paper's method in a comparison. */

import { siteOf } from '../../../core/device/terminals.ts';
import { NONE } from '../../../core/support/id.ts';
import type { PaperMethod } from '../../../flow/paper-methods.ts';
import type { Workbench } from '../../../flow/workbench.ts';
import { type DesignState, plainState } from '../../../reconfig/cost/design-state.ts';
import { raghuraman } from './raghuraman.ts';
import { overInputs, type PinnedLut } from './sites.ts';

export const method: PaperMethod = { rewrite: applyRaghuraman };

/** The paper's three steps on the conventional placement. A full crossbar lets pins move while the routes stay. */
async function applyRaghuraman(bench: Workbench): Promise<void> {
  const { waterfall, conventional } = bench;
  const { floorplan, architecture, layout } = waterfall.fabric;
  const [a, b] = conventional.map(({ implementation: { netlist, placement } }) => {
    const elementAt = new Int32Array(floorplan.siteCount).fill(NONE);
    for (let element = 0; element < netlist.elementCount; element++)
      elementAt[siteOf(floorplan, placement, element)] = element;
    return elementAt;
  });
  const columns = new Map<number, { a: number; b: number }[]>();
  for (let site = 0; site < floorplan.siteCount; site++) {
    const frame = layout.frameOf(waterfall.fabric.fields.table(site, 0), 0);
    if (!columns.has(frame)) columns.set(frame, []);
    columns.get(frame)?.push({ a: a[site], b: b[site] });
  }
  await bench.offer(bench.setOf(conventional));
  waterfall.record('keep-unused');
  const networks = conventional.map(({ implementation }) => implementation.netlist.network);
  const fixedA = conventional[0].frozen !== undefined;
  for (const { technique, luts } of raghuraman([networks[0], networks[1]], [...columns.values()], {
    lutSize: architecture.lutSize,
    fixedA,
  })) {
    await bench.offer(
      bench.setOf(conventional.map((state, design) => (state.frozen ? state : withLuts(state, luts[design])))),
    );
    waterfall.record(technique);
  }
}

function withLuts({ implementation }: DesignState, pinned: readonly PinnedLut[]): DesignState {
  const { netlist, pinout } = implementation;
  const luts = netlist.network.luts.map((lut, element) => ({ ...lut, table: overInputs(pinned[element]) }));
  const pin = pinout.pin.slice();
  pin.set(pinned.flatMap(({ pinOfInput }) => pinOfInput));
  return plainState({
    ...implementation,
    netlist: { ...netlist, network: { ...netlist.network, luts } },
    pinout: { ...pinout, pin },
  });
}
