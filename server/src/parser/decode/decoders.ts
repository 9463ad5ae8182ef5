import { bestProjectiveTree } from './eisner';
import { bestTree } from './mst';

export const DECODERS = { mst: bestTree, eisner: bestProjectiveTree } as const;
export type DecoderName = keyof typeof DECODERS;
