/** What the page and the command line call the engine's things. */

import type { FrameKind } from '../../devices/fabric/frames.ts';
import { LABS } from '../labs.ts';
import { TECHNIQUE } from '../options.ts';
import type { Stage } from '../reports.ts';

/** A, B, … Z, AA, AB, … */
export function designLetter(design: number): string {
  const last = String.fromCharCode(65 + (design % 26));
  return design < 26 ? last : designLetter(Math.floor(design / 26) - 1) + last;
}

export const STAGE_LABELS: Record<Stage, string> = {
  read: 'Read',
  map: 'Map',
  pack: 'Pack',
  place: 'Place',
  route: 'Route',
  prove: 'Prove',
  optimize: 'Optimize',
};

const TECHNIQUE_LABELS = Object.fromEntries(TECHNIQUE.values.map((name) => [name, TECHNIQUE.words[name][0]]));

/** A step without a label of its own is shown as its name, in words. */
export function stepLabel(technique: string): string {
  const tables = [TECHNIQUE_LABELS, ...LABS.map(({ method }) => method?.steps ?? {})];
  const labels = new Map(tables.flatMap((table) => Object.entries(table)));
  return labels.get(technique) ?? technique.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
}

export { BIT_KIND_LABELS } from '../../devices/fabric/bit-kind-labels.ts';

export const FRAME_KIND_LABELS: Record<FrameKind, string> = {
  lut: 'LUT frames',
  cluster: 'Cluster frames',
  routing: 'Routing frames',
};

export const OUTCOMES = ['conventional', 'optimized'] as const;
export type OutcomeName = (typeof OUTCOMES)[number];

export const OUTCOME_LABELS: Record<OutcomeName, string> = { conventional: 'Conventional', optimized: 'Optimized' };
