/** The package's own entries fetch its code from the network, so the build gives these names to its files. */
declare module 'brotli-wasm/web' {
  import type * as all from 'brotli-wasm';

  export const compress: typeof all.compress;
  export const DecompressStream: typeof all.DecompressStream;
  export enum BrotliStreamResultCode {
    ResultSuccess,
    NeedsMoreInput,
  }
  export default function start(code: Uint8Array): Promise<unknown>;
}

declare module 'brotli-wasm/code' {
  const code: Uint8Array;
  export default code;
}
