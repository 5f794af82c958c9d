import { hashKey } from '@tanstack/react-query';
import { useMemo } from 'react';
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import { withMethod } from '../../flow/choices.ts';
import type { CompareOptions } from '../../flow/options.ts';
import type { DesignFile } from '../../flow/reports.ts';
import { type LoadedDesign, useDesigns, useFixedFabric } from './designs.ts';
import { useOptions } from './settings.ts';

/** Everything that a comparison depends on. */
export interface Request {
  readonly designs: readonly LoadedDesign[];
  readonly options: CompareOptions;
}

export function requestKey({ designs, options }: Request): unknown[] {
  return [designs.map(({ id }) => id), options];
}

export function filesOf({ designs }: Request): DesignFile[] {
  return designs.map(({ file }) => file);
}

/** The settings as they apply: a configuration as design A fixes the fabric and the scenario. */
export function useEffectiveOptions(): CompareOptions {
  const options = useOptions();
  const fixed = useFixedFabric();
  return useMemo(
    () => (fixed === undefined ? options : { ...options, ...fixed, scenario: 'update' }),
    [options, fixed],
  );
}

const NO_DESIGNS: readonly LoadedDesign[] = [];

/** A, B and on, as far as the first gap. */
export const useOpenDesigns = (): readonly LoadedDesign[] => useSettledDesigns((state) => state.designs);

/** Those to compile: none, if a bitstream is among them. */
export function useLoadedDesigns(): readonly LoadedDesign[] {
  return useSettledDesigns(({ designs }) => (designs.some(isBitstream) ? NO_DESIGNS : designs));
}

type LoadedBitstream = LoadedDesign & { readonly summary: { readonly kind: 'bitstream' } };
const isBitstream = (design: LoadedDesign): design is LoadedBitstream => design.summary.kind === 'bitstream';

/** The bitstreams among the designs, and why the designs cannot be shown together, if so. */
export function useBitstreams(): { designs: readonly LoadedBitstream[]; conflict: string | undefined } {
  const all = useOpenDesigns();
  return useMemo(() => {
    const designs = all.filter(isBitstream);
    const [first] = designs;
    const other = first && all.find((each) => !isBitstream(each) || each.summary.device !== first.summary.device);
    if (other === undefined) return { designs, conflict: undefined };
    const conflict = isBitstream(other)
      ? `${first.file.name} is for an ${first.summary.title} and ${other.file.name} for an ${other.summary.title}. Only bitstreams of one chip can be compared.`
      : `${first.file.name} is a bitstream and ${other.file.name} is a ${other.summary.kind}. A bitstream can only be compared with another bitstream.`;
    return { designs, conflict };
  }, [all]);
}

/** The loaded designs with the settings, if there are at least that many. */
export function useRequest(least = 2): Request | undefined {
  const designs = useLoadedDesigns();
  const options = useEffectiveOptions();
  return useMemo(
    () => (designs.length >= least ? { designs, options: withMethod(options, options.method) } : undefined),
    [designs, options, least],
  );
}

export function loadedDesigns(): readonly LoadedDesign[] {
  return useSettledDesigns.getState().designs;
}

function workKey(designs: readonly LoadedDesign[], options: CompareOptions): string {
  return hashKey(requestKey({ designs, options: withMethod(options, options.method) }));
}

/** Stands for the designs and the settings together. */
export const useWorkKey = (): string => workKey(useOpenDesigns(), useOptions());
export const currentWorkKey = (): string => workKey(loadedDesigns(), useOptions.getState());

const useSettledDesigns = create<{ designs: readonly LoadedDesign[] }>(() => ({ designs: [] }));

// While files are read the last designs stand: a bad file must not interrupt a job, nor half a new pair start one.
useDesigns.subscribe(({ slots }) => {
  if (slots.some((slot) => slot.reading)) return;
  const designs = slots.flatMap((slot) => slot.design ?? []).filter((design, index) => slots[index].design === design);
  if (!shallow(designs, useSettledDesigns.getState().designs)) useSettledDesigns.setState({ designs });
});
