/** A process that judges the random modules whose seeds it is sent. */
import { judge } from '../test/support/random-verilog/judge.ts';
import { randomModule } from '../test/support/random-verilog/modules.ts';

process.on('message', async (seed: number) => process.send?.(await judge(randomModule(seed).files)));
