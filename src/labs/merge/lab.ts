/** Shirazi, Luk and Cheung: merging two designs into one with a mode input. */
import { LABS } from '../../flow/labs.ts';
import { MERGE_EXAMPLES } from './engine/examples.ts';

LABS.push({ name: 'merge', hasCommands: true, examples: MERGE_EXAMPLES });
