/** Browsers have no Brotli for scripts. The build supplies the two imports. */
import start, { BrotliStreamResultCode, compress as squeeze, DecompressStream } from 'brotli-wasm/web';
import code from 'brotli-wasm/code';
import type { Host } from '../host';

const BEST_QUALITY = 11;
const PIECE_BYTES = 1 << 20;

export async function startBrotli(): Promise<void> {
  await start(code);
}

export const compress: Host['compress'] = (content, quality = BEST_QUALITY) =>
  Buffer.from(squeeze(Buffer.from(content), { quality }));

export const decompress: Host['decompress'] = (bytes, sizes) => {
  const stream = new DecompressStream();
  const pieces: Buffer[] = [];
  try {
    for (let at = 0; ;) {
      const step = stream.decompress(bytes.subarray(at, at + PIECE_BYTES), PIECE_BYTES);
      const outcome: BrotliStreamResultCode = step.code;
      pieces.push(Buffer.from(step.buf.buffer));
      at += step.input_offset;
      step.free();
      if (stream.total_out() > (sizes?.most ?? Infinity)) throw new Error('It unpacks to more than it may.');
      if (outcome === BrotliStreamResultCode.ResultSuccess) return Buffer.concat(pieces);
      if (outcome === BrotliStreamResultCode.NeedsMoreInput && at === bytes.length && pieces.at(-1)?.length === 0)
        throw new Error('It ends too soon.');
    }
  } finally {
    stream.free();
  }
};
