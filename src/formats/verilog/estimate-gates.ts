/** About how many one-bit gates Yosys will make of word-level cells, from their widths alone. */
import type { YosysCell, YosysModule } from '../parse-yosys-json.ts';

/** An AND and a full adder, for each pair of bits. */
const PER_PRODUCT_BIT = 6;
/** Two XORs and an AND, and a share of the carry tree. */
const PER_SUM_BIT = 6;

/** A memory has a flip-flop for each bit, and each of its ports a multiplexer. Instances count as one gate. */
export function estimateGates({ cells, memories }: YosysModule): number {
  const flipFlops = [...memories.values()].reduce((sum, { width, size }) => sum + width * size, 0);
  return cells.reduce((sum, cell) => sum + gatesOf(cell, memories), flipFlops);
}

function gatesOf({ type, connections, parameters, memory }: YosysCell, memories: YosysModule['memories']): number {
  if (type === '$_BUF_' || type === '$buf') return 0;
  const bitsOn = (pin: string) => connections.get(pin) ?? [];
  const width = (pin: string): number => bitsOn(pin).filter((bit) => bit !== '0' && bit !== 'x').length;
  const variables = (pin: string): number => bitsOn(pin).filter((bit) => typeof bit === 'number').length;
  const number = (name: string): number => Number(parameters.get(name) ?? 0n);
  if (/^\$mem(rd|wr)/.test(type)) {
    // A port at a fixed address touches one word.
    const reached = bitsOn('DATA').length * 2 ** Math.min(variables('ADDR'), 32);
    const { width = 0, size = 0 } = memories.get(memory ?? '') ?? {};
    return Math.min(width * size, reached);
  }
  if (/^\$mem(_v2)?$/.test(type))
    return number('SIZE') * number('WIDTH') * (1 + Math.min(number('RD_PORTS'), 1) + Math.min(number('WR_PORTS'), 1));
  const widest = Math.max(1, ...['A', 'B', 'Y', 'Q'].map(variables));
  if (type === '$bmux') return Math.max(widest, bitsOn('A').length);
  if (variables('A') + variables('B') === 0) return widest;
  if (type === '$mul') return Math.max(widest, PER_PRODUCT_BIT * width('A') * width('B'));
  if (/^\$(div|mod)/.test(type))
    return PER_PRODUCT_BIT * width('A') * (variables('B') > 0 || width('B') > 1 ? Math.max(width('A'), width('B')) : 1);
  if (/^\$(add|sub|neg|alu|[lg][te])$/.test(type)) return PER_SUM_BIT * Math.max(width('A'), width('B'));
  if (/^\$(ss?h[lr]|shift)$/.test(type)) return widest * Math.max(1, Math.min(variables('B'), 32 - Math.clz32(widest)));
  return widest;
}
