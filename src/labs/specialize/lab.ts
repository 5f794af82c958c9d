/** Parameterized configurations: tunable LUTs and tunable connections. */
import { LABS } from '../../flow/labs.ts';

LABS.push({ name: 'specialize', hasCommands: true });
