import { comparisonOf, type Measures } from '../../../classroom/lessons/measure.ts';
import { lehmerCode, OrderCode, orderCount } from '../engine/code.ts';
import { costOfPacking, packConfiguration } from '../engine/lehmer.ts';
import { DEFAULT_SELECTS, type Own, type topic } from './topic.ts';

export const measures: Measures<typeof topic.runs, Own> = {
  lehmer({ 'lehmer.selects': selects = [...DEFAULT_SELECTS] }) {
    const lutSize = selects.length;
    const code = lehmerCode(selects);
    return {
      lutSize,
      orders: orderCount(lutSize),
      bits: new OrderCode(lutSize).bitCount,
      tableBits: 1 << lutSize,
      selects: selects.join(' '),
      code: code.join(' '),
      firstDigit: code[0],
    };
  },

  async packed(scene) {
    const comparison = await comparisonOf(scene);
    const compiled = scene.url?.result === 'optimized' ? comparison.optimized : comparison.conventional;
    const [from, to] = compiled.map((configuration, design) => ({ fileName: `design ${design}`, configuration }));
    const { lutBitsBefore, lutBitsAfter, bitsBefore, bitsAfter } = (await packConfiguration(from)).report;
    const { before, after } = await costOfPacking(from, to);
    return {
      lutBitsBefore,
      lutBitsAfter,
      bitsBefore,
      bitsAfter,
      framesBefore: before.frames,
      framesAfter: after.frames,
    };
  },
};
