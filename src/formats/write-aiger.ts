/** Writes combinational logic as binary AIGER with a symbol table: Biere, "The AIGER And-Inverter Graph Format", 2007. */
import { strToU8 } from 'fflate';
import { type Aig, firstAndNode, nodeCount } from '../core/logic/aig.ts';

export function writeAiger(aig: Aig): Uint8Array {
  const { inputs, outputs, fanins } = aig;
  if (aig.flipFlops.length > 0) throw new Error('Only logic without flip-flops is written as AIGER.');
  const header = `aig ${nodeCount(aig) - 1} ${inputs.length} 0 ${outputs.length} ${nodeCount(aig) - firstAndNode(aig)}\n`;
  const bytes = [...strToU8(header + outputs.map(({ driver }) => `${driver}\n`).join(''))];
  const writeDelta = (delta: number): void => {
    let rest = delta;
    for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
    bytes.push(rest);
  };
  for (let node = firstAndNode(aig); node < nodeCount(aig); node++) {
    const [a, b] = [fanins[2 * node], fanins[2 * node + 1]];
    writeDelta(2 * node - Math.max(a, b));
    writeDelta(Math.abs(a - b));
  }
  const symbols = [...inputs.map((name, i) => `i${i} ${name}`), ...outputs.map(({ name }, i) => `o${i} ${name}`)];
  return Uint8Array.from([...bytes, ...strToU8(symbols.map((line) => `${line.replace(/\p{Cc}/gu, '_')}\n`).join(''))]);
}
