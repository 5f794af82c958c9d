/** Lehmer codes: bits that are stored in the order of each LUT’s pins. */
import { LABS } from '../../flow/labs.ts';

LABS.push({ name: 'lehmer', hasCommands: true });
