/** Multi-mode FIR filters, which trade area against reconfiguration. */
import { LABS } from '../../flow/labs.ts';

LABS.push({ name: 'fir', hasCommands: true });
