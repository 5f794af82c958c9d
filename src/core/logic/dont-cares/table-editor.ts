/**
 * Changes a network's tables one at a time without changing what it computes. Simulation suggests each LUT's
 * don't-cares as they are now; a change is made only once a window or the SAT solver has proved it harmless.
 * Nothing need be compatible, since every proof sees all earlier changes.
 */
import type { Cadical } from 'cadical-wasm';
import type { Random } from '../../support/random.ts';
import { firstLutSignal, type LutNetwork, type SignalId } from '../network.ts';
import { bitAt, countMinterms, sameTable, type TruthTable } from '../truth-table.ts';
import { ChangeMiter } from './change-miter.ts';
import { type Cone, growCone } from './cone.ts';
import { findReaders, type Readers } from './readers.ts';
import { Samples } from './samples.ts';
import { WindowCares } from './window-cares.ts';

/** Larger cones hide more changes, but slow the simulation and make the final proof less local. */
const LARGEST_CONE = 32;

export class TableEditor {
  /** A copy of the original, whose tables change in place. */
  readonly network: LutNetwork;
  private readonly first: SignalId;
  private readonly readers: Readers;
  private readonly samples: Samples;
  private readonly windows: WindowCares;
  private readonly miter: ChangeMiter;
  /** For each LUT, the addresses that no sample shows to matter but that could not be proved free. */
  private readonly doubted: TruthTable[];

  static async create(network: LutNetwork, random: Random): Promise<TableEditor> {
    const { Cadical, loadCadical } = await import('cadical-wasm');
    const module = await loadCadical();
    return new TableEditor(network, random, () => new Cadical(module, { quiet: true, profile: 0 }));
  }

  private constructor(original: LutNetwork, random: Random, newSolver: () => Cadical) {
    this.network = { ...original, luts: original.luts.map((lut) => ({ ...lut, table: lut.table.slice() })) };
    this.first = firstLutSignal(original);
    this.readers = findReaders(original);
    this.samples = new Samples(this.network, LARGEST_CONE, random);
    this.windows = new WindowCares(this.network);
    this.miter = new ChangeMiter(this.network, newSolver);
    this.doubted = original.luts.map(({ table }) => new Uint32Array(table.length));
  }

  /** The addresses known to matter, or beyond proof. The others probably do not, until another table changes. */
  likelyCares(lut: number): TruthTable {
    return this.samples.observedAddresses(this.coneOf(lut)).map((word, i) => word | this.doubted[lut][i]);
  }

  /** The addresses known to occur, or beyond proof. Changing the others probably changes no signal at all. */
  likelyReached(lut: number): TruthTable {
    return this.samples.reachedAddresses(this.first + lut).map((word, i) => word | this.doubted[lut][i]);
  }

  /** Gives a LUT a new table if that is provably harmless. If not, `likelyCares` now has an address it changes. */
  tryTable(lut: number, table: TruthTable): boolean {
    const present = this.network.luts[lut].table;
    if (sameTable(present, table)) return true;
    const changed = present.map((word, i) => word ^ table[i]);
    const atRisk = this.windows.careSet(lut).map((word, i) => word & changed[i]);
    const verdict = countMinterms(atRisk) > 0 ? this.miter.check(this.coneOf(lut), table) : undefined;
    if (verdict === undefined || verdict.kind === 'hidden') {
      present.set(table);
      this.samples.update(this.first + lut, this.readers);
      return true;
    }
    if (verdict.kind === 'seen') this.samples.add(verdict.pattern);
    if (this.likelyCares(lut).some((word, i) => word & changed[i])) return false;
    // The solver gave up, or its pattern was one that only the miter's free inputs can form.
    const doubted = this.doubted[lut];
    if (verdict.kind === 'seen' && bitAt(atRisk, verdict.address))
      doubted[verdict.address >>> 5] |= 1 << verdict.address;
    else doubted.set(doubted.map((word, i) => word | atRisk[i]));
    return false;
  }

  private coneOf(lut: number): Cone {
    return growCone(this.first + lut, this.readers, (signals, size) => size + signals.length <= LARGEST_CONE);
  }
}
