/** The pretrained part of a model, as a file of its own or the end of a model file; docs/file-formats.md describes it. */
import { host } from '#host';
import { decode } from '../../conllu/encoding';
import { undecodable } from '../../base/input-error';
import type { Pretrained } from '../models/model';

const MAGIC = 'HEADPRE\0';
const FORMAT_VERSION = 1;
const VERSION_AT = 8;
const SCALE_AT = 12;
const FEATURES_LENGTH_AT = 16;
const MORPHEMES_LENGTH_AT = 20;
const CONTENT_AT = 24;
/** The best compression saves a fifteenth, and takes more than twice as long to unpack. */
const QUALITY = 2;
const MOST_BYTES = 200_000_000;
const USUAL_BYTES = 1 << 24;

const ids = new WeakMap<Int8Array, string>();

/** The vectors tell one pretraining from another. */
export function pretrainedId({ vectors: { bytes } }: Pretrained): string {
  const id =
    ids.get(bytes) ?? host.sha256(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)).toString('hex');
  ids.set(bytes, id);
  return id;
}

export function encodePretrained({ features, morphemes, vectors }: Pretrained): Buffer {
  const start = Buffer.alloc(CONTENT_AT);
  start.write(MAGIC, 'latin1');
  start.writeUInt32LE(FORMAT_VERSION, VERSION_AT);
  start.writeFloatLE(vectors.scale, SCALE_AT);
  start.writeUInt32LE(Buffer.byteLength(features), FEATURES_LENGTH_AT);
  start.writeUInt32LE(Buffer.byteLength(morphemes), MORPHEMES_LENGTH_AT);
  const bytes = new Uint8Array(vectors.bytes.buffer, vectors.bytes.byteOffset, vectors.bytes.length);
  const content = Buffer.concat([Buffer.from(features), Buffer.from(morphemes), bytes]);
  return Buffer.concat([start, host.compress(content, QUALITY)]);
}

export function decodePretrained(file: Buffer): Pretrained {
  try {
    if (file.toString('latin1', 0, MAGIC.length) !== MAGIC || file.readUInt32LE(VERSION_AT) !== FORMAT_VERSION)
      throw new Error('Unknown format');
    const content = host.decompress(file.subarray(CONTENT_AT), { most: MOST_BYTES, usual: USUAL_BYTES });
    const morphemesAt = file.readUInt32LE(FEATURES_LENGTH_AT);
    const vectorsAt = morphemesAt + file.readUInt32LE(MORPHEMES_LENGTH_AT);
    return {
      features: decode(content.subarray(0, morphemesAt), 'utf8'),
      morphemes: decode(content.subarray(morphemesAt, vectorsAt), 'utf8'),
      vectors: {
        bytes: new Int8Array(content.buffer, content.byteOffset + vectorsAt, content.length - vectorsAt),
        scale: file.readFloatLE(SCALE_AT),
      },
    };
  } catch (error) {
    throw undecodable('its pretrained part is damaged or incomplete', error);
  }
}
