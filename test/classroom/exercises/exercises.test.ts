import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KINDS } from '../../../src/classroom/exercises/exercise.ts';
import { moveLut, wiringCost } from '../../../src/classroom/exercises/place.ts';
import { EXERCISES, fingerprintOf, puzzleFor } from '../../../src/classroom/exercises/puzzles.ts';
import { puzzleAnnealer, rivalOf } from '../../../src/classroom/exercises/rival.ts';
import { upTo } from '../../../src/core/support/up-to.ts';
import fingerprints from '../../fixtures/answer-v1-fingerprints.json' with { type: 'json' };

const SEEDS = [
  ...fc.sample(fc.stringMatching(/^[a-z]{3,8} [a-z]{3,8}$/), { seed: 1, numRuns: 12 }),
  ...upTo(12).map(String),
];
const PUZZLES = Object.fromEntries(KINDS.map((kind) => [kind, SEEDS.map((seed) => puzzleFor(kind, seed))]));
const judge = (puzzle, attempt) => EXERCISES[puzzle.kind].judge(puzzle, attempt);

/** Does what the last hint says. */
const FOLLOW = {
  place: ({ names }, attempt, { marks }) => moveLut(attempt, names.indexOf(marks[0]), marks[1]),
  route: (_, attempt, { text, marks }) => [...attempt.slice(0, Number(/\d+/.exec(text)[0]) - 1), marks[0]],
  path: (_, attempt, { text, marks: [next] }) => [
    ...attempt.slice(
      0,
      text.startsWith('Stop') ? attempt.indexOf(next) : attempt.indexOf(/^From (\w+)/.exec(text)?.[1]) + 1,
    ),
    next,
  ],
  cover: (_, attempt, { marks: [gate] }) =>
    attempt.includes(gate) ? attempt.filter((other) => other !== gate) : [...attempt, gate],
  pins: (_, attempt, { text, marks }) =>
    attempt.with(Number(marks[0].slice(4)) - 1, text.slice(-8, -1).replaceAll(' ', '')),
};

/** A walk of first choices, which knows nothing of the goal. */
const WANDER = {
  place: ({ start }) => start.toReversed(),
  route({ wires, source }) {
    const route = [source.wires[0]];
    while (route.length < 3) route.push(wires[route.at(-1)].next.find((wire) => !route.includes(wire)));
    return route.map((wire) => wires[wire].name);
  },
  path({ blocks }) {
    const path = [blocks.length - 1];
    while (blocks[path[0]].reads.length > 0) path.unshift(blocks[path[0]].reads[0]);
    return path.map((block) => blocks[block].name);
  },
  cover: ({ names }) => names.slice(8),
  pins: () => ['dcba', 'bacd', 'abcd', 'cabd'],
};

describe.each(KINDS)('%s', (kind) => {
  const exercise = EXERCISES[kind];

  test('every seed has a puzzle of its own, which is not solved at the start and has a correct answer', () => {
    expect(new Set(PUZZLES[kind].map(fingerprintOf)).size).toBe(SEEDS.length);
    for (const puzzle of PUZZLES[kind]) {
      expect(judge(puzzle, puzzle.start).outcome).not.toBe('correct');
      expect(exercise.misfit(puzzle, puzzle.solution)).toBeUndefined();
      expect(judge(puzzle, puzzle.solution).outcome).toBe('correct');
    }
  });

  test('a name is one seed in any case, spacing and composition', () => {
    expect(puzzleFor(kind, '  ZOE\u0308   Ng')).toEqual(puzzleFor(kind, 'zoë ng'));
  });

  test('the last hint leads to a correct answer, from the start and from a wrong turn', () => {
    for (const puzzle of PUZZLES[kind].slice(0, 5)) {
      for (let attempt of [puzzle.start, WANDER[kind](puzzle)]) {
        for (let step = 0; step < 20 && judge(puzzle, attempt).outcome !== 'correct'; step++) {
          const hints = exercise.hints(puzzle, attempt);
          expect(hints.flatMap(({ text, marks }) => [text, ...marks.map(String)]).join()).not.toMatch(/undefined|NaN/);
          attempt = FOLLOW[kind](puzzle, attempt, hints.at(-1));
          expect(exercise.misfit(puzzle, attempt)).toBeUndefined();
        }
        expect(judge(puzzle, attempt).outcome).toBe('correct');
      }
    }
  });

  test('any list of names is refused or judged, and none scores better than the solution', () => {
    const [puzzle] = PUZZLES[kind];
    const name = fc.oneof(fc.constantFrom(...puzzle.solution, ...WANDER[kind](puzzle)), fc.string());
    const lists = fc.oneof(fc.array(name), fc.shuffledSubarray([...puzzle.solution]));
    fc.assert(
      fc.property(lists, (attempt) => {
        if (exercise.misfit(puzzle, attempt) !== undefined) return;
        const { outcome, score } = judge(puzzle, attempt);
        const gain = (judge(puzzle, puzzle.solution).score - score) * (kind === 'path' ? -1 : 1);
        expect(outcome === 'illegal' || gain <= 0).toBe(true);
      }),
      { seed: 1 },
    );
  });
});

test('the solution gives each net the least span that its terminals can have on any tiles', () => {
  const tiles = upTo(16).map((tile) => [tile >> 2, tile & 3]);
  const span = (points) =>
    [0, 1].reduce((total, i) => total + Math.max(...points.map((p) => p[i])) - Math.min(...points.map((p) => p[i])), 0);
  const least = (size, points = []) =>
    points.length === size
      ? span(points)
      : Math.min(...tiles.filter((tile) => !points.includes(tile)).map((tile) => least(size, [...points, tile])));
  const bounds = { 2: least(2), 3: least(3) };
  for (const puzzle of PUZZLES.place) {
    expect(wiringCost(puzzle, puzzle.solution)).toBe(puzzle.nets.reduce((total, net) => total + bounds[net.length], 0));
  }
});

test('the score differs from the annealer’s own wiring cost by a constant', () => {
  for (const puzzle of PUZZLES.place) {
    const offset = (attempt) => puzzleAnnealer(puzzle, attempt, 1).wiring.total() - wiringCost(puzzle, attempt);
    expect(offset(puzzle.start)).toBeCloseTo(offset(puzzle.solution), 9);
  }
});

test('the annealer’s run is legal, and beaten by exactly the correct answers', () => {
  for (const puzzle of PUZZLES.place.slice(0, 2)) {
    const { placement, cost } = rivalOf(puzzle);
    expect(EXERCISES.place.misfit(puzzle, placement)).toBeUndefined();
    expect(cost).toBe(puzzle.target + 1);
    expect(judge(puzzle, placement)).toMatchObject({ outcome: 'wrong', score: cost });
  }
});

test('the route’s target is the least over every walk on free wires, and one on a held wire is illegal', () => {
  for (const puzzle of PUZZLES.route) {
    const { wires, others, source, sink } = puzzle;
    const blocked = new Set(others.flat());
    let least = 60;
    const walk = (wire, spent) => {
      const cost = spent + wires[wire].cost;
      if (blocked.has(wire) || cost >= least || cost > puzzle.target + 2) return;
      if (sink.wires.includes(wire)) least = cost;
      blocked.add(wire);
      for (const next of wires[wire].next) walk(next, cost);
      blocked.delete(wire);
    };
    for (const wire of source.wires) walk(wire, 0);
    expect(puzzle.target).toBe(least);
    const crowded = { ...puzzle, others: [[wires.findIndex(({ name }) => name === puzzle.solution[1])]] };
    expect(judge(crowded, puzzle.solution).reason).toMatch(/^Wire 2, .* already carries another net/);
  }
});

test('exactly the slowest of all paths are correct, ties included', () => {
  let ties = 0;
  for (const puzzle of upTo(150).map((seed) => puzzleFor('path', String(seed)))) {
    const { blocks } = puzzle;
    const into = ({ name, role, reads, delaysNs }) =>
      reads.flatMap((read, input) => {
        const driver = blocks[read];
        const before =
          driver.role === 'lut' ? into(driver) : [{ names: [driver.name], tenths: driver.role === 'input' ? 0 : 2 }];
        const own = Math.round(10 * delaysNs[input]) + { lut: 3, 'flip-flop': 4, output: 0 }[role];
        return before.map(({ names, tenths }) => ({ names: [...names, name], tenths: tenths + own }));
      });
    const paths = blocks.filter(({ role }) => role !== 'lut').flatMap(into);
    const slowest = Math.max(...paths.map(({ tenths }) => tenths));
    const critical = paths.filter(({ tenths }) => tenths === slowest);
    expect(paths.filter(({ names }) => judge(puzzle, names).outcome === 'correct')).toEqual(critical);
    ties += Number(critical.length > 1);
  }
  expect(ties).toBeGreaterThan(0);
});

test('the cover’s target is the least over every set of gates', () => {
  for (const { reads, outputs, target } of PUZZLES.cover.slice(0, 12)) {
    const isCut = (node, leaves) =>
      reads[node].length > 0 && reads[node].every((fanin) => leaves.includes(fanin) || isCut(fanin, leaves));
    const subsets = (items, most) =>
      items.reduce(
        (sets, item) => sets.concat(sets.filter((set) => set.length < most).map((set) => [...set, item])),
        [[]],
      );
    const cuts = reads.map((_, node) => subsets(upTo(node), 4).filter((leaves) => isCut(node, leaves)));
    const inner = upTo(reads.length).filter((node) => node >= 8 && !outputs.includes(node));
    const covers = subsets(inner, target - outputs.length)
      .map((roots) => [...outputs, ...roots])
      .filter((roots) =>
        roots.every((root) => cuts[root].some((cut) => cut.every((leaf) => leaf < 8 || roots.includes(leaf)))),
      );
    expect(Math.min(...covers.map((roots) => roots.length))).toBe(target);
  }
});

test('the pins’ target is the least over all 24⁴ orders', () => {
  const orders = upTo(256)
    .map((code) => upTo(4).map((input) => (code >> (2 * input)) & 3))
    .filter((order) => new Set(order).size === 4);
  const ones = new Uint8Array(1 << 16);
  for (let word = 1; word < ones.length; word++) ones[word] = ones[word >> 1] + (word & 1);
  const moved = (address, order) => order.reduce((to, pin, input) => to | (((address >> input) & 1) << pin), 0);
  for (const { differences, target } of PUZZLES.pins) {
    const [a, b, c, d] = differences.map((table) =>
      orders.map((order) => upTo(16).reduce((word, at) => word | (((table >> at) & 1) << moved(at, order)), 0)),
    );
    let least = 16;
    for (const w of a)
      for (const x of b) for (const y of c) for (const z of d) least = Math.min(least, ones[w | x | y | z]);
    expect(target).toBe(least);
  }
});

test('the seeds 0 to 11 stand for the puzzles that they did in version 1', () => {
  const drawn = KINDS.map((kind) => [kind, PUZZLES[kind].slice(12).map(fingerprintOf).join(' ')]);
  expect(Object.fromEntries(drawn)).toEqual(fingerprints);
});
