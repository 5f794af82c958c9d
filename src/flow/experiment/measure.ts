/** One run of an experiment: what `compile` or `compare` reports, cut down to its figures. */
import { FramewiseError } from '../../core/support/errors.ts';
import { compare } from '../compare.ts';
import { compile } from '../compile.ts';
import type { CompareOptions } from '../options.ts';
import type { DesignFile, DesignReport } from '../reports.ts';
import { DESIGN_FIGURES, type DesignFigures, type Measurement } from './experiment.ts';

function figuresOf(report: DesignReport): DesignFigures {
  return Object.fromEntries(DESIGN_FIGURES.map((figure) => [figure, report[figure]])) as DesignFigures;
}

/** A point that does not route or fit is a finding, so it is returned and not thrown. */
export async function measure(files: readonly DesignFile[], options: CompareOptions): Promise<Measurement> {
  try {
    if (files.length === 1) {
      return { status: 'done', outcomes: [{ designs: [figuresOf((await compile(files[0], options)).report)] }] };
    }
    const { conventional, optimized } = (await compare(files, options)).report;
    const outcomes = [conventional, optimized].map(({ frames, flips, bytes, designs }) => ({
      frames,
      flips,
      bytes,
      designs: designs.map(figuresOf),
    }));
    return { status: 'done', outcomes };
  } catch (error) {
    if (!(error instanceof FramewiseError)) throw error;
    return { status: error.message.includes('does not route') ? 'unroutable' : 'failed', message: error.message };
  }
}
