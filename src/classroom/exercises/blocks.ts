/** An exercise's circuit as a netlist, for the stages that look at its structure alone. */
import { tabulate } from '../../core/logic/truth-table.ts';
import { type BlockId, buildNetlist, type Netlist } from '../../core/netlist/netlist.ts';
import { upTo } from '../../core/support/up-to.ts';

export interface Block {
  readonly name: string;
  /** A `flip-flop` is a LUT with its flip-flop in use. */
  readonly role: 'input' | 'lut' | 'flip-flop' | 'output';
  readonly reads: readonly number[];
}

/** A `lut` must come before the blocks that read it. `idOf` gives each block's number in the netlist. */
export function netlistOfBlocks(blocks: readonly Block[]): { netlist: Netlist; idOf: BlockId[] } {
  const withRole = (...roles: Block['role'][]): number[] =>
    upTo(blocks.length).filter((block) => roles.includes(blocks[block].role));
  const [inputs, registers, outputs] = [withRole('input'), withRole('flip-flop'), withRole('output')];
  const elements = withRole('lut', 'flip-flop');
  // A registered block is here twice, and its readers find the flip-flop first.
  const signals = [...inputs, ...registers, ...elements];
  const signalsRead = (block: number): number[] => blocks[block].reads.map((read) => signals.indexOf(read));
  const netlist = buildNetlist({
    name: 'exercise',
    inputs: inputs.map((block) => blocks[block].name),
    flipFlops: registers.map((block) => ({
      name: blocks[block].name,
      data: signals.lastIndexOf(block),
      clock: undefined,
      edge: 'rising',
      start: 0,
    })),
    outputs: outputs.map((block) => ({ name: blocks[block].name, driver: signalsRead(block)[0] })),
    luts: elements.map((block) => ({
      name: `${blocks[block].name}.lut`,
      inputs: signalsRead(block),
      table: tabulate(blocks[block].reads.length, (address) => address === 0),
    })),
  });
  const idOf = blocks.map(({ role }, block) =>
    role === 'output' ? netlist.firstOutput + outputs.indexOf(block) : netlist.blockOfSignal[signals.indexOf(block)],
  );
  return { netlist, idOf };
}
