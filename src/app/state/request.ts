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

/** A, B and on, as far as the first gap. */
export function useLoadedDesigns(): readonly LoadedDesign[] {
  return useSettledDesigns((state) => state.designs);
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
export const useWorkKey = (): string => workKey(useLoadedDesigns(), useOptions());
export const currentWorkKey = (): string => workKey(loadedDesigns(), useOptions.getState());

const useSettledDesigns = create<{ designs: readonly LoadedDesign[] }>(() => ({ designs: [] }));

// While files are read the last designs stand: a bad file must not interrupt a job, nor half a new pair start one.
useDesigns.subscribe(({ slots }) => {
  if (slots.some((slot) => slot.reading)) return;
  const designs = slots.flatMap((slot) => slot.design ?? []).filter((design, index) => slots[index].design === design);
  if (!shallow(designs, useSettledDesigns.getState().designs)) useSettledDesigns.setState({ designs });
});
