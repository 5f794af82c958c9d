/** From a file of coefficients to the designs of a multi-mode filter, their figures and their files. */

import { FramewiseError } from '../../../core/support/errors.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { buildCircuits, type FilterCircuit } from './circuits.ts';
import { FilterBank } from './filter-bank.ts';
import { FACTORS, FIR_LIMITS, type FirOptions } from './options.ts';
import { areaOfParts, reconfiguredArea } from './parts.ts';
import { readCoefficients } from './read-coefficients.ts';
import { writeFilterBench } from './write-gates.ts';
import { writeFilterVerilog, writeFilterVhdl } from './write-hdl.ts';

/** Areas are the paper's estimate, in bits of adders. */
export interface FirPoint {
  readonly level: number;
  readonly factor: number;
  /** The static section and the mean reconfigurable one. */
  readonly area: number;
  readonly staticArea: number;
  /** The mean over the transitions from each mode to the next. */
  readonly reconfiguredArea: number;
}

export interface FirModeReport {
  readonly reconfigurableArea: number;
  /** From the mode before; 0 for the first. */
  readonly reconfiguredArea: number;
  readonly multipliers: number;
  readonly adders: number;
  /** The reconfigurable section of this mode designed alone, optimally and by the earlier clustering. */
  readonly optimalArea: number;
  readonly clusteringArea: number;
}

export interface FirReport extends FirPoint {
  readonly version: 1;
  readonly taps: number;
  readonly inputBits: number;
  readonly coefficientBits: number;
  readonly outputBits: number;
  /** Clocks from a sample to its first effect on the output. */
  readonly latency: 0;
  readonly topLevel: number;
  readonly ports: number;
  readonly portBits: number;
  readonly genericArea: number;
  readonly modes: readonly FirModeReport[];
  readonly notes: readonly string[];
}

export interface Filters {
  readonly bank: FilterBank;
  readonly notes: readonly string[];
}

export interface FirDesign {
  readonly report: FirReport;
  readonly circuits: readonly FilterCircuit[];
  /** The estimate for going from any mode to any other. */
  readonly reconfiguredAreas: readonly (readonly number[])[];
}

const WRITERS = { v: writeFilterVerilog, vhd: writeFilterVhdl, bench: writeFilterBench };
export type FirFormat = keyof typeof WRITERS;

/** The result remembers the designs that are asked of it, so keep it while only the level and the factor change. */
export function readFilters({ name, bytes }: DesignFile, { inputBits, multiplierCost, scale }: FirOptions): Filters {
  if (!Number.isInteger(inputBits) || inputBits < 1 || inputBits > FIR_LIMITS.inputBits)
    throw new FramewiseError(`A sample has from 1 to ${FIR_LIMITS.inputBits} bits, not ${inputBits}.`);
  const { modes, notes } = readCoefficients(name, bytes, scale);
  return { bank: new FilterBank(modes, { inputBits, multiplierCost }), notes };
}

export function designFilters({ bank, notes }: Filters, options: Pick<FirOptions, 'level' | 'factor'>): FirDesign {
  const { level = Math.ceil(bank.topLevel / 2), factor } = options;
  if (!(factor >= 0 && factor <= 1)) throw new FramewiseError(`The factor must be from 0 to 1, not ${factor}.`);
  const design = bank.design(level, factor);
  const circuits = buildCircuits(bank, design);
  const alone = bank.alone(level);
  const modes = circuits.map(({ reconfigurable }, mode) => ({
    reconfigurableArea: areaOfParts(design.clusters[mode]),
    reconfiguredArea: design.reconfiguredAreas[mode - 1] ?? 0,
    multipliers: reconfigurable.filter(({ kind }) => kind === 'multiply').length,
    adders: reconfigurable.filter(({ kind }) => kind === 'add').length,
    optimalArea: alone[mode].area,
    clusteringArea: alone[mode].clusteringArea,
  }));
  const unproved = alone.flatMap(({ isOptimal }, mode) =>
    isOptimal ? [] : `The search for mode ${mode} reached its limit, so a slightly smaller section may exist.`,
  );
  const report: FirReport = {
    version: 1,
    taps: bank.taps,
    inputBits: bank.model.inputBits,
    coefficientBits: bank.coefficientBits,
    outputBits: circuits[0].outputBits,
    latency: 0,
    topLevel: bank.topLevel,
    ...pointAt(bank, level, factor),
    ...design.cut,
    genericArea: bank.genericArea,
    modes,
    notes: [...notes, ...unproved],
  };
  const reconfiguredAreas = design.clusters.map((from) => design.clusters.map((to) => reconfiguredArea(from, to)));
  return { report, circuits, reconfiguredAreas };
}

/** Every level at every factor of `FACTORS`. */
export function sweepFilters({ bank }: Filters): FirPoint[] {
  const levels = Array.from({ length: bank.topLevel + 1 }, (_, level) => level);
  return levels.flatMap((level) => FACTORS.map((factor) => pointAt(bank, level, factor)));
}

export function modeFile({ circuits }: FirDesign, mode: number, format: FirFormat): { path: string; text: string } {
  if (circuits[mode] === undefined)
    throw new FramewiseError(`There is no mode ${mode}: the modes are numbered from 0 to ${circuits.length - 1}.`);
  return { path: modeFileName(mode, format), text: WRITERS[format](circuits[mode], mode) };
}

export function modeFileName(mode: number, format: FirFormat): string {
  return `mode${mode}.${format}`;
}

function pointAt(bank: FilterBank, level: number, factor: number): FirPoint {
  const { staticArea, meanReconfigurableArea, meanReconfiguredArea } = bank.design(level, factor);
  return {
    level,
    factor,
    area: staticArea + meanReconfigurableArea,
    staticArea,
    reconfiguredArea: meanReconfiguredArea,
  };
}
