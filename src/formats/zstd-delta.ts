/** A binary delta that `zstd -d --patch-from` applies: the new bytes, compressed with the old ones as the dictionary. */

/** zstd's best usual level takes about a second a megabyte, so larger images get a quicker one. */
const LEVELS = { best: 19, quick: 9, largestForBest: 1 << 20 };

export interface Delta {
  readonly level: number;
  readonly bytes: Uint8Array;
}

let loading: Promise<typeof import('@bokuweb/zstd-wasm')> | undefined;

export async function zstdDelta(from: Uint8Array, to: Uint8Array): Promise<Delta> {
  loading ??= import('@bokuweb/zstd-wasm').then(async (zstd) => {
    await zstd.init();
    return zstd;
  });
  const { createCCtx, freeCCtx, compressUsingDict } = await loading;
  const level = to.length <= LEVELS.largestForBest ? LEVELS.best : LEVELS.quick;
  const context = createCCtx();
  try {
    return { level, bytes: compressUsingDict(context, to, from, level) };
  } finally {
    freeCCtx(context);
  }
}
