/** Runs the engine on a scene as the scene's view does, and reads the facts off the result. */

import { countDifference, flipsPerFrame } from '../../core/bits/difference.ts';
import { widthStep } from '../../devices/fabric/architecture.ts';
import { fabricOf } from '../../devices/fabric/fabric.ts';
import { BIT_KINDS, type BitKind } from '../../devices/fabric/fields.ts';
import { parseArchitecture } from '../../devices/fabric/formats/architecture-json.ts';
import { relayout } from '../../devices/fabric/pictures/relayout.ts';
import { isPresetName, PRESETS } from '../../devices/fabric/presets.ts';
import { withLogicSize } from '../../devices/fabric/resize.ts';
import { compare } from '../../flow/compare.ts';
import { compileEach } from '../../flow/compile.ts';
import type { Comparison, Outcome } from '../../flow/reports.ts';
import type { JudgedMove } from '../../flow/watch/anneal-moment.ts';
import { AnnealRace } from '../../flow/watch/anneal-race.ts';
import { endOfPass, lastMapStep } from '../../flow/watch/map-moment.ts';
import { RouteHistory } from '../../flow/watch/route-history.ts';
import { annealAlone, routeAlone } from '../../flow/watch/watch.ts';
import { watchMapping, watchPacking } from '../../flow/watch/watch-logic.ts';
import { RUNS } from './facts.ts';
import type { Facts, Value } from './formula.ts';
import { filesOf, optionsOf, type Scene, schedulesOf } from './scene.ts';
import { type RunFacts, TOPICS, type Topic } from './topic.ts';

const REMEMBERED_RUNS = 40;
const remembered = new Map<string, Promise<unknown>>();

/** `work` sees only the choices that it is remembered by. */
export function remember<Result>(
  name: string,
  reads: readonly string[],
  scene: Scene,
  work: (scene: Scene) => Result | Promise<Result>,
): Promise<Result> {
  const inputs = Object.fromEntries(reads.map((choice) => [choice, scene[choice as keyof Scene]]));
  const key = JSON.stringify([name, inputs]);
  if (!remembered.has(key)) remembered.set(key, (async () => work(inputs))());
  if (remembered.size > REMEMBERED_RUNS) remembered.delete([...remembered.keys()][0]);
  return remembered.get(key) as Promise<Result>;
}

/** For each run, a function that gives all of its facts. */
export type Measures<Runs extends Topic['runs'] = Topic['runs'], Own = unknown> = {
  [Run in keyof Runs]: (scene: Scene & Own) => Measured<Runs[Run]> | Promise<Measured<Runs[Run]>>;
};
type Measured<Run extends RunFacts> = Record<Run['facts'][number], Value>;

/** By lab. Importing `src/labs/measures.ts` fills it. */
export const LAB_MEASURES = new Map<string, () => Promise<Measures>>();

export async function measure(run: string, scene: Scene): Promise<Facts> {
  const [lab = '', topic] = [...TOPICS].find(([, { runs }]) => Object.hasOwn(runs, run)) ?? [];
  const runs: Topic['runs'] = topic?.runs ?? RUNS;
  const measures: Measures = (await LAB_MEASURES.get(lab)?.()) ?? MEASURES;
  return remember<Facts>(run, runs[run].reads, scene, measures[run]);
}

export const comparisonOf = (scene: Scene): Promise<Comparison> =>
  remember('comparison', RUNS.compare.reads, scene, () => compare(filesOf(scene), optionsOf(scene)));

/** A move is looked for among this many. The anneal is still hot there. */
const EARLY_MOVES = 200;

/** The first accepted move that raised the cost by enough to be in doubt. */
function firstUphill(race: AnnealRace, moves: number): { at: number; move: JudgedMove | undefined } {
  for (let at = 1; at <= Math.min(moves, EARLY_MOVES); at++) {
    const [{ move }] = race.moments(at);
    if (move?.isAccepted && move.chance < 0.8) return { at, move };
  }
  return { at: 1, move: undefined };
}

const MEASURES: Measures<typeof RUNS> = {
  fabric(scene) {
    const { architecture, grid, channelWidth } = emptyFabricOf(scene);
    const { fields, layout, graph, floorplan } = fabricOf({ architecture, grid, channelWidth });
    const bitsOf = (...kinds: BitKind[]): number =>
      fields.width.reduce((sum, width, field) => sum + (kinds.includes(BIT_KINDS[fields.kind[field]]) ? width : 0), 0);
    return {
      lutSize: architecture.lutSize,
      tableBits: 1 << architecture.lutSize,
      luts: floorplan.siteCount,
      width: channelWidth,
      wires: graph.allWires().length,
      bits: layout.bitCount,
      frames: layout.frames.length,
      lutBits: bitsOf('lut'),
      crossbarBits: bitsOf('crossbar'),
      routingBits: bitsOf('clusterInput', 'switchBox'),
    };
  },

  async mapping(scene) {
    const mapping = await watchMapping(filesOf(scene)[0], optionsOf(scene));
    const { passes } = mapping;
    return {
      ...mapping.result,
      lutSize: mapping.lutSize,
      gates: mapping.gates.length,
      firstPassLuts: passes[0].luts,
      lastPassLuts: passes[passes.length - 1].luts,
      firstPassEnd: endOfPass(mapping, 0),
      lastPassEnd: endOfPass(mapping, passes.length - 1),
      end: lastMapStep(mapping),
    };
  },

  async packing(scene) {
    const history = await watchPacking(filesOf(scene)[0], optionsOf(scene));
    const { clusterSize, clusterInputs, clusterStart, order, inputStart, names } = history;
    const first = order.subarray(0, clusterStart[1]);
    return {
      clusterSize,
      clusterInputs,
      elements: history.elementCount,
      clusters: clusterStart.length - 1,
      connections: history.driverOf.length,
      absorbed: history.absorbed.at(-1) ?? 0,
      seed: names[order[0]],
      second: names[order[1]],
      firstElements: first.length,
      firstPins: first.reduce((sum, element) => sum + inputStart[element + 1] - inputStart[element], 0),
      firstInputs: history.inputsUsed[first.length - 1],
    };
  },

  async anneal(scene) {
    const race = new AnnealRace(await annealAlone(filesOf(scene), optionsOf(scene), 0));
    const { runs, moves: end } = race.record(schedulesOf(scene).map((choices) => ({ choices, edits: [] })));
    const [{ moves, samples }, rival] = runs;
    const uphill = firstUphill(race, moves);
    const [last, rivalLast] = race.moments(end);
    return {
      moves,
      temperatures: samples.length,
      startWiring: race.moments(0)[0].wiring,
      wiring: last.wiring,
      criticalPathNs: last.criticalPathNs,
      firstAcceptance: samples[0].acceptance,
      lastAcceptance: samples[samples.length - 1].acceptance,
      uphillMove: uphill.at,
      uphillCost: uphill.move?.hurdle ?? Number.NaN,
      uphillTemperature: uphill.move?.temperature ?? Number.NaN,
      uphillChance: uphill.move?.chance ?? Number.NaN,
      rivalMoves: rival?.moves ?? Number.NaN,
      rivalWiring: rivalLast?.wiring ?? Number.NaN,
      rivalCriticalPathNs: rivalLast?.criticalPathNs ?? Number.NaN,
      end,
    };
  },

  async routing(scene) {
    const subject = await routeAlone(filesOf(scene), optionsOf(scene), 0);
    const width = scene['routing.width'] ?? (await subject.ownWidth());
    const { samples, steps, outcome } = new RouteHistory(subject.routerAt(width).router);
    const rounds = samples.filter(({ isPolish }) => !isPolish);
    const [first, second, last] = [rounds.at(0), rounds.at(1), rounds.at(-1)];
    return {
      width,
      nets: subject.netlist.netCount,
      isRouted: Number(outcome === 'routed'),
      iterations: rounds.length,
      firstOveruse: first?.overused ?? Number.NaN,
      lastOveruse: last?.overused ?? Number.NaN,
      firstRerouted: first?.netsRerouted ?? 0,
      secondRerouted: second?.netsRerouted ?? 0,
      firstPressure: first?.presentFactor ?? Number.NaN,
      lastPressure: last?.presentFactor ?? Number.NaN,
      firstIterationEnd: first?.at ?? steps,
      secondIterationEnd: second?.at ?? steps,
      end: steps,
    };
  },

  async narrowest(scene) {
    const options = optionsOf(scene);
    const subject = await routeAlone(filesOf(scene), options, 0);
    const step = widthStep(options.architecture);
    let width = await subject.ownWidth();
    while (width > step && subject.routerAt(width - step).router.run()) width -= step;
    return { width, failingWidth: Math.max(step, width - step) };
  },

  async compile(scene) {
    const options = optionsOf(scene);
    const [{ report }] = await compileEach(filesOf(scene), options, {});
    const { luts, depth, clusters, grid, channelWidth: width, wirelength, criticalPathNs } = report;
    const [worst, next] = [report.worstPaths.at(0), report.worstPaths.at(1)];
    return {
      ...{ luts, depth, clusters, grid, width, wirelength, criticalPathNs },
      lutNs: Math.max(...options.architecture.delaysNs.lutPins),
      pathStart: worst?.points.at(0)?.name ?? '',
      pathEnd: worst?.points.at(-1)?.name ?? '',
      nextPathNs: next?.delayNs ?? Number.NaN,
      nextPathEnd: next?.points.at(-1)?.name ?? '',
    };
  },

  async compare(scene) {
    const { fabric, conventional, optimized } = (await comparisonOf(scene)).report;
    const wireOf = ({ designs }: Outcome): number => designs.reduce((sum, { wirelength }) => sum + wirelength, 0);
    const slowdowns = optimized.designs.map(
      ({ criticalPathNs }, design) => criticalPathNs / conventional.designs[design].criticalPathNs - 1,
    );
    return {
      bits: fabric.bits,
      allFrames: fabric.frames,
      conventionalFrames: conventional.frames,
      conventionalFlips: conventional.flips,
      conventionalLutFlips: conventional.flipsByKind.lut,
      frames: optimized.frames,
      flips: optimized.flips,
      slowdown: Math.max(...slowdowns),
      conventionalWirelength: wireOf(conventional),
      wirelength: wireOf(optimized),
    };
  },

  async patch(scene) {
    const compiled = (await comparisonOf(scene))[scene.result ?? 'optimized'];
    const [from, to] = relayout(compiled, { frameLayout: scene.layout ?? 'sliced', frameRows: 0 });
    const fabric = fabricOf(from.fabric);
    const { frames, flips } = countDifference(fabric, from.bits, to.bits);
    const perFrame = flipsPerFrame(fabric, from.bits, to.bits);
    const lightestFlips = Math.min(...perFrame.filter((count) => count > 0));
    const lightestFrame = Math.max(0, perFrame.indexOf(lightestFlips));
    return {
      ...{ frames, flips, lightestFrame, lightestFlips },
      allFrames: fabric.layout.frames.length,
      bits: fabric.layout.bitCount,
    };
  },
};

/** As the sliders of the empty fabric's view have it. */
function emptyFabricOf({ url = {}, fcRounding = 'pin' }: Scene) {
  const base = PRESETS[isPresetName(url.preset) ? url.preset : 'k4n4'];
  const number = (name: string, fallback: number): number => Number(url[name]) || fallback;
  const sized = withLogicSize(base, number('k', base.lutSize), number('n', base.clusterSize));
  const changed = {
    ...sized,
    fcRounding,
    wireLength: number('length', base.wireLength),
    wireDirection: url.direction ?? base.wireDirection,
    switchPattern: url.pattern ?? base.switchPattern,
  };
  const architecture = parseArchitecture('The scene’s url', undefined, changed);
  return { architecture, grid: number('grid', 3), channelWidth: number('width', 12) };
}
