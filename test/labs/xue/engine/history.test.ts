import munkres from 'munkres';
import { expect, test } from 'vitest';
import { tableAt } from '../../../../src/core/bits/follow.ts';
import { pack } from '../../../../src/core/pack/pack.ts';
import { decodeFields } from '../../../../src/devices/fabric/bits/configuration.ts';
import { fabricOf } from '../../../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { technologyOf } from '../../../../src/devices/fabric/technology.ts';
import { compileEach } from '../../../../src/flow/compile.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../../../src/flow/options.ts';
import { counter } from '../../../../src/formats/examples/circuits.ts';
import { indexMatrix, lastXueStep, lutMatching, xueMoment } from '../../../../src/labs/xue/engine/history.ts';
import { watchXue } from '../../../../src/labs/xue/engine/jobs.ts';
import { placeBySimilarity } from '../../../../src/labs/xue/engine/place-by-similarity.ts';
import { FAST, textFile } from '../../../support/flows.ts';

const counters = (['binary', 'decimal'] as const).map((kind) => textFile(`${kind}.bench`, counter(kind)));
const options = { ...DEFAULT_COMPARE_OPTIONS, ...FAST, architecture: PRESETS.k4n4 };

test("Xue's assignment is the best for the clusters so far at every step, and ends as the method's placement", async () => {
  const [a, b] = await compileEach(counters, options, {});
  const history = await watchXue(a.configuration, counters[1], options);
  const { columns, columnsInArea, topologies } = history;
  const index = indexMatrix(history, topologies.length - 1);
  for (let step = topologies.length; step <= lastXueStep(history); step++) {
    const { columnOf } = xueMoment(history, step);
    const costs = Array.from(columnOf, (_, row) =>
      index.slice(row * columns, row * columns + columnsInArea).map((s) => -s),
    );
    const best = munkres(costs).reduce((sum, [row, column]) => sum - costs[row][column], 0);
    expect(columnOf.reduce((sum, column, row) => sum + index[row * columns + column], 0)).toBeCloseTo(best, 4);
  }

  const fabric = fabricOf(a.configuration.fabric);
  const values = decodeFields(fabric, a.configuration.bits);
  const { netlist } = b.implementation;
  const { tile, slot } = placeBySimilarity(
    { ...a.implementation, tableAt: (site) => tableAt(fabric, values, site) },
    { netlist, packing: pack(netlist, technologyOf(options.architecture)) },
    fabric.floorplan,
  );
  const { columnOf } = xueMoment(history, lastXueStep(history));
  expect(columnOf.length).toBe(history.rows);
  columnOf.forEach((column, row) => {
    const { elements, slotOf, content } = lutMatching(history, row, column);
    expect(content).toBeCloseTo(history.content[row * columns + column], 6);
    expect(elements.map((element) => [fabric.floorplan.clusterAt[tile[element]], slot[element]])).toEqual(
      elements.map((_, i) => [history.blocks[column], slotOf[i]]),
    );
  });
});
