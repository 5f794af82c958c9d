/**
 * Place by hand. The nets are drawn around a hidden placement in which each is as short as a net of its size can be,
 * so that placement is a proof of the optimum. With two or three terminals a net, the annealer's wiring cost is the
 * sum of the half-perimeters and a constant.
 */
import type { Random } from '../../core/support/random.ts';
import { upTo } from '../../core/support/up-to.ts';
import {
  type Attempt,
  type Exercise,
  type Hint,
  leastBy,
  letter,
  listed,
  type Puzzle,
  pick,
  strangeOrRepeated,
  sum,
} from './exercise.ts';

export const PLACE_GRID = 4;
const LUTS = 13;
const INPUTS = 3;
const OUTPUTS = 2;
const LUT_SIZE = 4;
/** How far above the optimum the mark to beat lies: about where half of the annealer’s fast runs end. */
const MARGIN = 3;
/** How far above the mark the start lies, at least. */
const LEAST_CLIMB = 12;

export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** An attempt lists each LUT's tile. */
export interface PlacePuzzle extends Puzzle {
  readonly kind: 'place';
  /** Blocks are numbered: the LUTs, the input pads, then the output pads. */
  readonly names: readonly string[];
  /** Pads do not move. */
  readonly pads: readonly Spot[];
  /** Net `n` is driven by block `n`, which it lists first. */
  readonly nets: readonly (readonly number[])[];
  readonly optimum: number;
}

export const nameOfSpot = ({ x, y }: Spot): string => `X${x}Y${y}`;
const spotOfName = (name: string): Spot => ({ x: Number(name[1]), y: Number(name[3]) });

export const LUT_SPOTS: readonly Spot[] = upTo(PLACE_GRID * PLACE_GRID).map((index) => ({
  x: 1 + Math.floor(index / PLACE_GRID),
  y: 1 + (index % PLACE_GRID),
}));
const TILES = LUT_SPOTS.map(nameOfSpot);
const PAD_SPOTS: readonly Spot[] = upTo(PLACE_GRID).flatMap((index) =>
  [0, PLACE_GRID + 1].flatMap((edge) => [
    { x: edge, y: 1 + index },
    { x: 1 + index, y: edge },
  ]),
);

type Wiring = Pick<PlacePuzzle, 'pads' | 'nets'>;

export function blockSpots({ pads }: Wiring, attempt: Attempt): Spot[] {
  return [...attempt.map(spotOfName), ...pads];
}

function halfPerimeter(spots: readonly Spot[]): number {
  const extent = (values: number[]): number => Math.max(...values) - Math.min(...values);
  return extent(spots.map(({ x }) => x)) + extent(spots.map(({ y }) => y));
}

export function netLengths(wiring: Wiring, attempt: Attempt): number[] {
  const spots = blockSpots(wiring, attempt);
  return wiring.nets.map((net) => halfPerimeter(net.map((block) => spots[block])));
}

export const wiringCost = (wiring: Wiring, attempt: Attempt): number => sum(netLengths(wiring, attempt));

/** Whatever is on the tile takes the LUT's place. */
export function moveLut(attempt: Attempt, lut: number, tile: string): Attempt {
  return attempt.map((own, other) => (other === lut ? tile : own === tile ? attempt[lut] : own));
}

/** Each driver's readers lie so close that no placement gives a shorter net. */
function drawNets(random: Random, spots: readonly Spot[]): number[][] | undefined {
  const drivers = LUTS + INPUTS;
  const nets = upTo(drivers).map((driver) => [driver]);
  const reads = (reader: number): number => nets.filter((net) => net.indexOf(reader) > 0).length;
  const canJoin = (net: readonly number[], reader: number): boolean =>
    net.length < 3 &&
    !net.includes(reader) &&
    !nets[reader]?.includes(net[0]) &&
    reads(reader) < LUT_SIZE &&
    halfPerimeter([...net, reader].map((block) => spots[block])) === net.length;
  for (const reader of [...upTo(OUTPUTS).map((output) => drivers + output), ...random.shuffle(upTo(LUTS))]) {
    const open = nets.filter((net) => canJoin(net, reader));
    if (open.length === 0) return undefined;
    pick(random, open).push(reader);
  }
  for (const net of nets) {
    for (const size = 2 + random.below(2); net.length < size; ) {
      const open = upTo(LUTS).filter((reader) => canJoin(net, reader));
      if (open.length === 0) break;
      net.push(pick(random, open));
    }
  }
  return nets.every((net) => net.length > 1) ? nets : undefined;
}

function isConnected(nets: readonly (readonly number[])[], blockCount: number): boolean {
  const reached = new Set([0]);
  for (const block of reached) for (const net of nets) if (net.includes(block)) for (const on of net) reached.add(on);
  return reached.size === blockCount;
}

function draw(random: Random): PlacePuzzle | undefined {
  const hidden = random.shuffle([...LUT_SPOTS]).slice(0, LUTS);
  const pads = random.shuffle([...PAD_SPOTS]).slice(0, INPUTS + OUTPUTS);
  const nets = drawNets(random, [...hidden, ...pads]);
  if (nets === undefined || !isConnected(nets, LUTS + pads.length)) return undefined;
  const optimum = sum(nets.map((net) => net.length - 1));
  const start = random.shuffle([...TILES]).slice(0, LUTS);
  if (wiringCost({ pads, nets }, start) < optimum + MARGIN + LEAST_CLIMB) return undefined;
  const names = [
    ...upTo(LUTS).map(letter),
    ...upTo(INPUTS).map((input) => `in${input + 1}`),
    ...upTo(OUTPUTS).map((output) => `out${output + 1}`),
  ];
  const solution = hidden.map(nameOfSpot);
  return { kind: 'place', names, pads, nets, optimum, start, target: optimum + MARGIN - 1, solution };
}

function mostStretched(puzzle: PlacePuzzle, attempt: Attempt): Hint {
  const lengths = netLengths(puzzle, attempt);
  const net = leastBy(upTo(lengths.length), (each) => puzzle.nets[each].length - lengths[each]);
  const marks = puzzle.nets[net].map((block) => puzzle.names[block]);
  return {
    text: `The net that joins ${listed(marks)} spans ${lengths[net]}, and could span ${marks.length - 1}.`,
    marks,
  };
}

function hints(puzzle: PlacePuzzle, attempt: Attempt): Hint[] {
  const { names, nets, solution } = puzzle;
  const moves = upTo(LUTS).flatMap((lut) => TILES.map((tile) => ({ lut, tile })));
  const costAfter = ({ lut, tile }: (typeof moves)[number]): number => wiringCost(puzzle, moveLut(attempt, lut, tile));
  const best = leastBy(moves, costAfter);
  const gain = wiringCost(puzzle, attempt) - costAfter(best);
  // Outwards from the pads and the LUTs that are right already.
  const isSettled = (block: number): boolean => block >= LUTS || attempt[block] === solution[block];
  const stray = leastBy(
    upTo(LUTS).filter((lut) => !isSettled(lut)),
    (lut) => -nets.filter((net) => net.includes(lut) && net.some(isSettled)).length,
  );
  return [
    mostStretched(puzzle, attempt),
    gain > 0
      ? {
          text: `The best single move takes ${names[best.lut]} to ${best.tile}, and saves ${gain}.`,
          marks: [names[best.lut], best.tile],
        }
      : { text: 'No single move helps: this is a local minimum. Like the annealer, go uphill first.', marks: [] },
    { text: `A best placement has ${names[stray]} on ${solution[stray]}.`, marks: [names[stray], solution[stray]] },
  ];
}

export const PLACE: Exercise<PlacePuzzle> = {
  unit: 'tiles',
  draw,
  statement: ({ pads, nets, target }) => [pads.map(nameOfSpot), nets, target],
  misfit: (_, attempt) =>
    attempt.length === LUTS
      ? strangeOrRepeated(attempt, TILES, 'LUT tile')
      : `It places ${attempt.length} LUTs, and the puzzle has ${LUTS}.`,
  judge(puzzle, attempt) {
    const score = wiringCost(puzzle, attempt);
    const mark = puzzle.target + 1;
    if (score >= mark) {
      const reason = `The wiring costs ${score}, which does not beat ${mark}. ${mostStretched(puzzle, attempt).text}`;
      return { outcome: 'wrong', score, reason };
    }
    const rest = score === puzzle.optimum ? 'No placement costs less.' : `The least possible is ${puzzle.optimum}.`;
    return { outcome: 'correct', score, reason: `The wiring costs ${score}, which beats ${mark}. ${rest}` };
  },
  hints,
};
