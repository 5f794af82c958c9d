import { create } from 'zustand';

/** By view: the step, and the scope that it is a step in. */
export const usePositions = create<Readonly<Record<string, { scope: string; step: number } | undefined>>>(() => ({}));
