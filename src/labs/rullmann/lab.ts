/** Rullmann and Merker: mapping a set of designs so that their connections coincide. */
import { LABS } from '../../flow/labs.ts';

declare module '../../flow/options.ts' {
  interface Methods {
    rullmann: true;
  }
}

LABS.push({
  name: 'rullmann',
  method: {
    label: 'Rullmann and Merker',
    hint: 'Matches blocks so that connections coincide.',
    steps: { rullmann: 'Block matching' },
  },
});
