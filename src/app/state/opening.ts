import { create } from 'zustand';

interface Opening {
  /** Until the stored work or the link is on the page, or it is clear that there is neither. */
  readonly isStarting: boolean;
  /** Whether the code that opens and stores work has arrived, and has begun. */
  readonly hasSession: boolean;
  /** Whether the designs of a link, a project, a lesson or the stored work are being read. */
  readonly isReading: boolean;
  /** From 0 to 1, while Yosys is fetched for them. */
  readonly yosysLoaded: number | undefined;
  /** Opens the project among the files, if there is one. The shell gives it before the page is shown. */
  readonly takeProject?: (files: readonly File[]) => boolean;
}

export const useOpening = create<Opening>(() => ({
  isStarting: true,
  hasSession: false,
  isReading: false,
  yosysLoaded: undefined,
}));
