import { expect, test } from 'vitest';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../../../src/flow/options.ts';
import { blockSimilarity } from '../../../../src/labs/rullmann/engine/history.ts';
import { watchRullmann } from '../../../../src/labs/rullmann/engine/jobs.ts';
import { blifFile, FAST } from '../../../support/flows.ts';
import { smallNetwork } from '../../../support/small-networks.ts';

const options = { ...DEFAULT_COMPARE_OPTIONS, ...FAST, architecture: PRESETS.k4n4 };

test("Rullmann's last matching has the table's equal net edges, and a design matches every edge of itself", async () => {
  const tasks = [1, 2].map((seed) => blifFile(smallNetwork(seed, { luts: 30 })));
  const { matchings, table } = await watchRullmann(tasks, [0, 1], options);
  expect(table.netEdges.equal).toBeGreaterThan(0);
  expect(2 * matchings.at(-1).matchedEdges).toBe(table.netEdges.equal);
  expect(matchings.at(-1).matchedEdges).toBe(Math.max(...matchings.map(({ matchedEdges }) => matchedEdges)));

  const same = await watchRullmann([tasks[0], tasks[0]], [0, 1], options);
  const { clusterOf } = same.tasks[0];
  const elementEnds = [...same.driverOf, ...same.readerOf].filter((cell) => cell < clusterOf.length);
  expect(blockSimilarity(same, same.matchings.at(-1)).reduce((sum, ends) => sum + ends)).toBe(elementEnds.length);
});
