/** The least and most that the page and the command line accept. */
export const RANGES = {
  seed: [0, 0xffffffff],
  lutSize: [2, 8],
  clusterSize: [1, 32],
  speedBudgetPercent: [0, 1000],
} as const;

/** The speed budgets that a sweep tries unless it is given others. */
export const SWEEP_BUDGETS_PERCENT = [0, 2, 5, 10, 20, 40];
