/** The least and most that the page and the command line accept, beside what the options' schema says. */
export const RANGES = { lutSize: [2, 8], clusterSize: [1, 32] } as const;

/** In stored work. */
export const MOST_DESIGNS = 256;

/** The speed budgets that a sweep tries unless it is given others. */
export const SWEEP_BUDGETS_PERCENT = [0, 2, 5, 10, 20, 40];
