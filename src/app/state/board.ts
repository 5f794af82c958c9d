/** What bitstreams do not say of themselves: the chip's package, and the names of its pins. */
import { create } from 'zustand';
import type { ReadBackOptions } from '../../formats/file-family.ts';

/** Why the last PCF was not taken, until that is dismissed. */
export const usePcfFault = create<{ fault: string | undefined }>(() => ({ fault: undefined }));

export const useBoard = create<ReadBackOptions>(() => ({}));
