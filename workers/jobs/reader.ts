/** Reading the user's designs. The worker keeps Yosys loaded, so a fault in a file is a result and not a failure. */
import { faultOfPcf } from '../../src/flow/bitstreams.ts';
import { openFile } from '../../src/flow/open-file.ts';
import type { DesignFile } from '../../src/flow/reports.ts';
import { isVerilog } from '../../src/formats/recognize.ts';
import { groupFiles } from '../../src/formats/verilog/group-files.ts';
import { loadYosys } from '../../src/formats/verilog/yosys.ts';

/** About what Yosys fetches. A compressing server does not say how long its files are. */
const YOSYS_BYTES = 36_500_000;

let onLoading: (fraction: number) => void = () => {};
let loadedBytes = 0;

// Yosys's loader reports no progress, and refuses WebAssembly from a server that does not know its media type.
const plainFetch = self.fetch.bind(self);
self.fetch = async (resource, options) => {
  const response = await plainFetch(resource, options);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const percent = (): number => Math.min(99, Math.floor((100 * loadedBytes) / YOSYS_BYTES));
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, stream) {
      const before = percent();
      loadedBytes += piece.length;
      if (percent() > before) onLoading(percent() / 100);
      stream.enqueue(piece);
    },
  });
  const headers = {
    'Content-Type': String(resource).endsWith('.wasm') ? 'application/wasm' : 'application/octet-stream',
  };
  return new Response(response.body?.pipeThrough(counter), { headers });
};

export const jobs = {
  /** Loads Yosys, if the file needs it and it is not there yet. */
  async warmUp(file: DesignFile, onProgress: (fraction: number) => void): Promise<void> {
    if (!isVerilog(file)) return;
    onLoading = onProgress;
    if (loadedBytes === 0) onProgress(0);
    await loadYosys();
  },
  openFile,
  groupFiles,
  faultOfPcf,
};

export type Reader = typeof jobs;
