/** Compiles a source, reads its configuration back, and holds that against Icarus running the source. */
import { networkToAig } from '../../../src/core/logic/network-to-aig.ts';
import { FramewiseError } from '../../../src/core/support/errors.ts';
import { readBack } from '../../../src/devices/fabric/bits/read-back.ts';
import { compile } from '../../../src/flow/compile.ts';
import { icarusTrace, randomSteps, trace, withWakingStep } from '../behaviour.ts';
import { FAST, textFile } from '../flows.ts';

const CYCLES = 60;

export type Verdict =
  /** `bits` are those that Icarus gave as 0 or 1. */
  | { readonly outcome: 'same'; readonly bits: number; readonly assumptions: readonly string[] }
  | { readonly outcome: 'different' | 'refused' | 'not simulated'; readonly reason: string };

/** The first file is the design's own. An assumption excuses no difference. */
export async function judge(files: Readonly<Record<string, string>>, top = 'top'): Promise<Verdict> {
  const [main, ...sources] = Object.entries(files).map(([name, text]) => textFile(name, text));
  const compiled = await compile({ ...main, sources, top }, FAST).catch((error) => {
    if (error instanceof FramewiseError) return error;
    throw error;
  });
  if (compiled instanceof FramewiseError) return { outcome: 'refused', reason: compiled.message };
  const aig = networkToAig(readBack(compiled.configuration));
  const steps = withWakingStep(randomSteps(aig.inputs, CYCLES));
  let expected: string[];
  try {
    expected = icarusTrace(files, top, aig, steps);
  } catch (error) {
    return { outcome: 'not simulated', reason: String((error as { stderr?: string }).stderr ?? error).slice(0, 200) };
  }
  const outputs = aig.outputs.map(({ name }) => name);
  let bits = 0;
  for (const [step, row] of trace(aig, outputs, steps).entries()) {
    for (const [i, name] of step > 0 ? outputs.entries() : []) {
      const wanted = expected[step][i];
      if (wanted !== '0' && wanted !== '1') continue;
      if (row[i] !== wanted) return { outcome: 'different', reason: `${name} should be ${wanted} at step ${step}` };
      bits++;
    }
  }
  return { outcome: 'same', bits, assumptions: compiled.report.assumptions };
}
