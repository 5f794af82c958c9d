import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutFunction } from '../../../src/core/map/cut-function.ts';
import { mapToLuts } from '../../../src/core/map/map-to-luts.ts';
import { pack } from '../../../src/core/pack/pack.ts';
import { technologyOf } from '../../../src/devices/fabric/technology.ts';
import { AigNeighbourhoods } from '../../../src/flow/watch/aig-neighbourhood.ts';
import { recordMapping } from '../../../src/flow/watch/map-history.ts';
import { endOfPass, lastMapStep, MapMoment, nextChange } from '../../../src/flow/watch/map-moment.ts';
import { packMoment, recordPacking } from '../../../src/flow/watch/pack-history.ts';
import { counter } from '../../../src/formats/examples/circuits.ts';
import { readBench } from '../../../src/formats/read-bench.ts';
import { anyArchitecture, randomNetlist } from '../../support/flows.ts';

const ones = (flags: Uint8Array) => [...flags.keys()].filter((node) => flags[node]);

test.each([2, 4, 6])(
  'a watched mapping to %i-LUTs has true cuts, and ends in the LUTs of one that is not',
  (lutSize) => {
    const aig = readBench('counter.bench', counter('decimal')).aig;
    const history = recordMapping(aig, lutSize);
    const last = lastMapStep(history);
    const { luts } = mapToLuts(aig, { lutSize });
    const roots = luts.filter(({ name }) => history.gates.includes(Number.parseInt(name.slice(1), 10)));
    expect(ones(new MapMoment(history, last).cover())).toEqual([
      ...new Set(roots.map(({ name }) => Number.parseInt(name.slice(1), 10))),
    ]);
    expect(ones(new MapMoment(history, 0).cover())).toEqual([]);
    expect(ones(new MapMoment(history, last - history.cover.length + 1).cover())).toEqual([history.cover[0]]);
    history.passes.forEach(({ luts: count }, pass) => {
      expect(ones(new MapMoment(history, endOfPass(history, pass)).cover()).length).toBe(count);
    });

    const neighbourhoods = new AigNeighbourhoods(aig);
    for (let step = 1; step <= endOfPass(history, 3); step += 3) {
      const moment = new MapMoment(history, step);
      const depthOf = (node: number) => moment.cutsOf(node).find(({ isChosen }) => isChosen)?.depth ?? 0;
      const cuts = moment.cutsOf(moment.node);
      const leavesOfCuts = cuts.map(({ leaves }) => leaves);
      expect(cuts.filter(({ isChosen }) => isChosen).length).toBe(1);
      expect(depthOf(moment.node)).toBeLessThanOrEqual(moment.requiredDepth(moment.node) ?? Infinity);
      expect(neighbourhoods.around(moment.node, leavesOfCuts, 5)).toEqual(expect.arrayContaining(leavesOfCuts.flat()));
      for (const { leaves, depth } of cuts) {
        expect(leaves.length).toBeLessThanOrEqual(lutSize);
        expect(depth).toBe(Math.max(0, ...leaves.map(depthOf)) + Number(leaves.length > 1));
      }
      const plain = cuts.filter(({ leaves }) => leaves.length === lutSize);
      for (const { leaves } of plain) expect(cutFunction(aig, moment.node, leaves)).toBeDefined();
    }
    const change = nextChange(history, endOfPass(history, 0), 1);
    expect(nextChange(history, change, -1)).toBe(endOfPass(history, 0));
  },
);

test('a watched packing is the one that is not, and each step takes the best candidate that it shows to fit', () => {
  fc.assert(
    fc.property(fc.nat(), anyArchitecture, (seed, architecture) => {
      const netlist = randomNetlist(seed, { luts: 80, flipFlops: 20, outputs: 20, lutSize: architecture.lutSize });
      const history = recordPacking(netlist, architecture);
      const { clusterOf } = pack(netlist, technologyOf(architecture));
      expect(history.clusterOf).toEqual(clusterOf);
      for (let step = 1; step < netlist.elementCount; step++) {
        const { members, candidates, next } = packMoment(history, step);
        const elements = members.map(({ element }) => element);
        const read = elements.flatMap((e) => [
          ...netlist.driverOf.slice(netlist.inputStart[e], netlist.inputStart[e + 1]),
        ]);
        expect(members.at(-1).inputsUsed).toBe(new Set(read.filter((net) => !elements.includes(net))).size);
        const byAttraction = packMoment(history, step + 1).members.at(-1).reason === 'attraction';
        expect(candidates.find(({ fit }) => fit === 'fits')?.element).toBe(byAttraction ? next : undefined);
      }
      const inside = netlist.driverOf.filter(
        (driver, c) => driver < netlist.elementCount && clusterOf[driver] === clusterOf[netlist.readerOf[c]],
      );
      expect(packMoment(history, netlist.elementCount).absorbed).toBe(inside.length);
    }),
    { seed: 1, numRuns: 25 },
  );
});
