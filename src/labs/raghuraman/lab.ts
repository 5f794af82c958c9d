/** Raghuraman, Wang and Tragoudas: difference functions, and fewer LUT frames in a column. */
import { LABS } from '../../flow/labs.ts';

declare module '../../flow/options.ts' {
  interface Methods {
    raghuraman: true;
  }
}

LABS.push({
  name: 'raghuraman',
  hasCommands: true,
  method: {
    label: 'Raghuraman et al.',
    hint: 'Don’t-cares and pin order, for fewer LUT frames.',
    steps: { 'dont-care-filling': 'Don’t-care filling' },
    isForTwoDesigns: true,
  },
});
