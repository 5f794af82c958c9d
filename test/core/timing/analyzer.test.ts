import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../src/core/support/random.ts';
import { TimingAnalyzer } from '../../../src/core/timing/analyzer.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { technologyOf } from '../../../src/devices/fabric/technology.ts';
import { compiled, randomNetlist, textFile } from '../../support/flows.ts';

const delays = PRESETS.k6n10.delaysNs;

/** Every path from a pad or flip-flop to a pad or flip-flop, with its connections. */
function allPaths({ netlist, delayNs, pin }) {
  const paths = [];
  const follow = (net, soFar, connections) => {
    for (const c of netlist.fanout.subarray(netlist.fanoutStart[net], netlist.fanoutStart[net + 1])) {
      const reader = netlist.readerOf[c];
      const through = soFar + delayNs[c] + (reader < netlist.elementCount ? delays.lutPins[pin[c]] : 0);
      if (reader >= netlist.elementCount) paths.push({ ns: through, connections: [...connections, c] });
      else if (netlist.flipFlopOf[reader] >= 0)
        paths.push({ ns: through + delays.setup, connections: [...connections, c] });
      else follow(reader, through + delays.lutToOutput, [...connections, c]);
    }
  };
  for (let net = 0; net < netlist.netCount; net++) {
    if (net >= netlist.elementCount) follow(net, delays.inputPad, []);
    else if (netlist.flipFlopOf[net] >= 0) follow(net, delays.clockToOutput, []);
  }
  return paths;
}

function analysed(seed, choosesPins) {
  const netlist = randomNetlist(seed, { luts: 14 });
  const timing = new TimingAnalyzer(netlist, technologyOf(PRESETS.k6n10), choosesPins ? undefined : netlist.pinOf);
  const random = new Random(seed);
  timing.delayNs.set(timing.delayNs.map(() => random.fraction()));
  timing.analyze();
  return timing;
}

test('the critical path and every slack are those of walking all paths', () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, choosesPins) => {
      const timing = analysed(seed, choosesPins);
      const paths = allPaths(timing);
      const critical = Math.max(0, ...paths.map(({ ns }) => ns));
      expect(timing.criticalPathNs).toBeCloseTo(critical, 9);
      for (const c of timing.delayNs.keys()) {
        const longest = Math.max(...paths.filter(({ connections }) => connections.includes(c)).map(({ ns }) => ns));
        expect(timing.slackNs(c)).toBeCloseTo(critical - longest, 9);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('giving late inputs the fast pins never lengthens the critical path, and mostly shortens it', () => {
  const gains = [...Array(40).keys()].map(
    (seed) => analysed(seed, false).criticalPathNs - analysed(seed, true).criticalPathNs,
  );
  expect(Math.min(...gains)).toBeGreaterThan(-1e-9);
  expect(gains.filter((gain) => gain > 0).length).toBeGreaterThan(20);
});

test('the worst paths come in order and name the clocks that they cross', async () => {
  const text = `.model m\n.inputs a slow quick\n.outputs q\n.latch a p re slow 0\n.latch d q fe quick 0\n.names p a d\n01 1\n.end\n`;
  const { report } = await compiled(textFile('m.blif', text));
  const paths = report.worstPaths;
  expect(paths.map(({ delayNs }) => delayNs)).toEqual(paths.map(({ delayNs }) => delayNs).toSorted((a, b) => b - a));
  expect(paths[0]).toMatchObject({ delayNs: report.criticalPathNs, slackNs: 0 });
  expect(paths.map(({ toClock }) => toClock).toSorted()).toEqual([null, 'quick (falling)', 'slow']);
  expect(paths.find(({ toClock }) => toClock === null)?.fromClock).toBe('quick (falling)');
});
