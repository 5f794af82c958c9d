import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { CompileOptions } from '../../../src/flow/options.ts';
import type { DesignFile } from '../../../src/flow/reports.ts';
import { AnnealRace } from '../../../src/flow/watch/anneal-race.ts';
import { RouteSession } from '../../../src/flow/watch/route-session.ts';
import { annealAlone, routeAlone } from '../../../src/flow/watch/watch.ts';
import { anyArchitecture, blifFile, FAST, textFile } from '../../support/flows.ts';
import { randomNetwork } from '../../support/random-circuits.ts';

/** Visits both histories forwards and then backwards, each through the calls that the page makes. */
async function retrace(file: DesignFile, options: CompileOptions) {
  const race = new AnnealRace(await annealAlone([file], options, 0));
  const { moves } = race.record([{ choices: {}, edits: [] }]);
  const session = new RouteSession(await routeAlone([file], options, 0));
  const { steps, outcome } = await session.record(undefined);
  const visit = (share: number) => [
    race.moments(Math.floor(share * moves)),
    session.picture(Math.floor(share * steps), 'present', []),
  ];
  const shares = [0, 0.1, 0.5, 0.9, 1];
  const forwards = shares.map(visit);
  expect(shares.toReversed().map(visit).toReversed()).toEqual(forwards);
  expect([outcome, session.picture(steps, 'overuse', []).overusedCount]).toEqual(['routed', 0]);
}

test('any small design on any fabric can be watched in both directions', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), anyArchitecture, (seed, architecture) =>
      retrace(blifFile(randomNetwork(seed, { luts: 15, outputs: 4, flipFlops: 4 })), { ...FAST, architecture, seed }),
    ),
    { seed: 1, numRuns: 8 },
  );
});

test.each([
  ['a wire', '.inputs a\n.outputs y\n.names a y\n1 1'],
  ['a constant', '.outputs y\n.names y\n1'],
  ['an input that nothing reads', '.inputs a'],
])('so can %s', (_, body) => retrace(textFile('tiny.blif', `.model tiny\n${body}\n.end\n`), FAST));
