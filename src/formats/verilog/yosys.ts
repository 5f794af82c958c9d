/** Runs Yosys, compiled to WebAssembly, on files in memory. It sees nothing else, and its work and memory are bounded. */
import type { Tree } from '@yowasp/yosys';
import { FramewiseError } from '../../core/support/errors.ts';
import { decodeBytewise } from '../text.ts';
import { FUEL, metered } from './meter.ts';

/** The runtime's pointers are signed, so it could not use more. */
const MAX_MEMORY_BYTES = 2 ** 31;
/** Below the longest string that JavaScript engines can hold. */
const MAX_OUTPUT_BYTES = 500 << 20;
/** Printing is bounded by the above, and so earns the steps that it takes. */
const STEPS_PER_PRINTED_BYTE = 8;
/** Tells Yosys itself from the three small modules around it. */
const LEAST_CORE_BYTES = 20 << 20;

/** Yosys takes its output for a terminal. */
const COLOUR = new RegExp(`${String.fromCharCode(0x1b)}\\[[\\d;]*m`, 'g');

interface Exports {
  readonly [FUEL]?: { value: bigint };
  readonly memory: { readonly buffer: ArrayBuffer };
}

type Write = (file: number, pieces: number, pieceCount: number, written: number) => number;

/** The package has no hook for its modules, so two of these are stood in for while it calls them. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<unknown>;
  compileStreaming(response: { arrayBuffer(): Promise<ArrayBuffer> }): Promise<unknown>;
  instantiate(
    module: unknown,
    imports?: { wasi_snapshot_preview1?: { fd_write: Write } },
  ): Promise<{ exports: Exports }>;
};

export interface YosysJob {
  readonly script: readonly string[];
  /** By path. */
  readonly files: ReadonlyMap<string, string>;
  /** How many calls of its own functions Yosys may make. */
  readonly steps: number;
  /** Puts the log in the output. */
  readonly isVerbose?: boolean;
  /** Sees each piece that Yosys prints, and may throw to stop it. */
  readonly watch?: (bytes: Uint8Array) => void;
}

export interface YosysRun {
  /** `exhausted`: it ran out of steps. `crashed`: of stack or memory, or it met an error that it has no message for. */
  readonly outcome: 'done' | 'failed' | 'exhausted' | 'crashed';
  /** What the script's `write_…` commands print, or the log. */
  readonly output: string;
  /** Warnings and errors. */
  readonly messages: string;
}

type Yosys = typeof import('@yowasp/yosys');
let loading: Promise<Yosys> | undefined;

/** Fetches and compiles Yosys, the first time. */
export function loadYosys(): Promise<Yosys> {
  loading ??= loadMetered().catch((error: Error) => {
    loading = undefined;
    throw new FramewiseError(`Yosys, which reads Verilog, could not be loaded (${error.message}).`);
  });
  return loading;
}

async function loadMetered(): Promise<Yosys> {
  const yosys = await import('@yowasp/yosys');
  const { compileStreaming } = WebAssembly;
  WebAssembly.compileStreaming = async (response) => {
    const bytes = new Uint8Array(await (await response).arrayBuffer());
    return WebAssembly.compile(bytes.length < LEAST_CORE_BYTES ? bytes : metered(bytes, MAX_MEMORY_BYTES));
  };
  try {
    await yosys.runYosys(undefined, {}, { fetchProgress: () => {} });
    return yosys;
  } finally {
    WebAssembly.compileStreaming = compileStreaming;
  }
}

/** Results come through standard output, since the runtime copies a file at every write. */
export async function runYosys({ script, files, steps, isVerbose, watch }: YosysJob): Promise<YosysRun> {
  const yosys = await loadYosys();
  const [output, messages] = [new Printed(watch), new Printed(watch)];
  let core: Exports | undefined;
  const { instantiate } = WebAssembly;
  const start = (): unknown => {
    const tree = treeOf([...files, ['$script.ys', script.join('\n')]]);
    WebAssembly.instantiate = async (module, imports) => {
      const system = imports?.wasi_snapshot_preview1;
      if (system === undefined) return instantiate(module, imports);
      const write = printingTo([undefined, output, messages], () => core as Exports, system.fd_write);
      const instance = await instantiate(module, { wasi_snapshot_preview1: { ...system, fd_write: write } });
      core = instance.exports;
      if (core[FUEL] !== undefined) core[FUEL].value = BigInt(steps);
      return instance;
    };
    try {
      return yosys.runYosys(['-T', isVerbose ? '-Q' : '-q', '-s', '$script.ys'], tree, { decodeASCII: false });
    } finally {
      WebAssembly.instantiate = instantiate;
    }
  };
  let outcome: YosysRun['outcome'] = 'done';
  try {
    await start();
  } catch (error) {
    if (error instanceof FramewiseError) throw error;
    outcome = error instanceof yosys.Exit ? 'failed' : core?.[FUEL]?.value === 0n ? 'exhausted' : 'crashed';
  }
  return { outcome, output: output.text(), messages: messages.text() };
}

/** WASI's `fd_write`, straight into `streams`. Through the runtime, printing a netlist takes twice as long. */
function printingTo(streams: readonly (Printed | undefined)[], core: () => Exports, otherwise: Write): Write {
  return (file, pieces, pieceCount, written) => {
    const stream = streams[file];
    if (stream === undefined) return otherwise(file, pieces, pieceCount, written);
    const { memory, [FUEL]: fuel } = core();
    const view = new DataView(memory.buffer);
    let total = 0;
    for (let at = pieces; at < pieces + 8 * pieceCount; at += 8) {
      const piece = new Uint8Array(view.buffer, view.getUint32(at, true), view.getUint32(at + 4, true));
      stream.add(piece);
      total += piece.length;
    }
    if (fuel !== undefined) fuel.value += BigInt(STEPS_PER_PRINTED_BYTE * total);
    view.setUint32(written, total, true);
    return 0;
  };
}

class Printed {
  private readonly watch: YosysJob['watch'];
  private bytes = new Uint8Array(1 << 12);
  private length = 0;

  constructor(watch: YosysJob['watch']) {
    this.watch = watch;
  }

  add(piece: Uint8Array): void {
    const length = this.length + piece.length;
    if (length > MAX_OUTPUT_BYTES) throw new RangeError('too much output');
    this.watch?.(piece);
    if (length > this.bytes.length) {
      const larger = new Uint8Array(Math.min(2 * length, MAX_OUTPUT_BYTES));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(piece, this.length);
    this.length = length;
  }

  text(): string {
    return decodeBytewise(this.bytes.subarray(0, this.length)).replace(COLOUR, '');
  }
}

function treeOf(files: Iterable<readonly [path: string, text: string]>): Tree {
  const root: Tree = Object.create(null);
  for (const [path, text] of files) {
    const folders = path.split('/').filter((name) => name !== '' && name !== '.' && name !== '..');
    const name = folders.pop() ?? '';
    let tree = root;
    for (const folder of folders) {
      if (typeof tree[folder] !== 'object') tree[folder] = Object.create(null);
      tree = tree[folder] as Tree;
    }
    tree[name] = text;
  }
  return root;
}
