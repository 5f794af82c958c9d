/**
 * `npm run bench -- verilog [COUNT [FIRST_SEED]]`: random Verilog and SystemVerilog modules are compiled, and each
 * configuration's read-back is held against Icarus running the source.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Verdict } from '../../test/support/random-verilog/judge.ts';
import { randomModule } from '../../test/support/random-verilog/modules.ts';
import { atMost, startTable } from '../report.ts';

const OUTCOMES = ['same', 'different', 'refused', 'not simulated'] as const;

async function judgeAll(seeds: readonly number[]): Promise<Map<number, Verdict>> {
  const verdicts = new Map<number, Verdict>();
  const pending = [...seeds];
  const shards = Array.from({ length: availableParallelism() }, async () => {
    const shard = fork(new URL('../verilog-shard.ts', import.meta.url));
    const stopped = once(shard, 'exit').then(() => []);
    for (let seed = pending.shift(); seed !== undefined; seed = pending.shift()) {
      shard.send(seed);
      const [verdict] = (await Promise.race([once(shard, 'message'), stopped])) as Verdict[];
      if (verdict === undefined) throw new Error(`Seed ${seed} stopped its process.`);
      if (verdict.outcome !== 'same') console.log(`seed ${seed}: ${verdict.outcome}: ${verdict.reason}`);
      verdicts.set(seed, verdict);
    }
    shard.kill();
  });
  await Promise.all(shards);
  return verdicts;
}

export async function run([count = '2000', first = '1']: readonly string[]): Promise<boolean> {
  const seeds = Array.from({ length: Number(count) }, (_, i) => Number(first) + i);
  const verdicts = await judgeAll(seeds);
  const kinds = new Map(seeds.map((seed) => [seed, randomModule(seed).kinds]));
  const tally = (chosen: readonly number[]): number[] =>
    OUTCOMES.map((outcome) => chosen.filter((seed) => verdicts.get(seed)?.outcome === outcome).length);
  const print = startTable('Read-back against Icarus, by what a module has in it', ['construct', ...OUTCOMES]);
  for (const kind of [...new Set([...kinds.values()].flat())].sort())
    print(kind, ...tally(seeds.filter((seed) => kinds.get(seed)?.includes(kind))));
  print('all', ...tally(seeds));
  const bits = [...verdicts.values()].reduce(
    (sum, verdict) => sum + (verdict.outcome === 'same' ? verdict.bits : 0),
    0,
  );
  console.log(`\n${bits.toLocaleString('en')} output values were compared.\n`);
  const [, ...faults] = tally(seeds);
  return faults.map((modules, i) => atMost(`Modules that are ${OUTCOMES[i + 1]}`, modules, 0)).every(Boolean);
}
