import { create } from 'zustand';

interface Opening {
  /** Whether the designs of a link, a project, a lesson or the stored work are being read. */
  readonly isReading: boolean;
  /** From 0 to 1, while Yosys is fetched for them. */
  readonly yosysLoaded: number | undefined;
}

export const useOpening = create<Opening>(() => ({ isReading: false, yosysLoaded: undefined }));
