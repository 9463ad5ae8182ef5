/** The model file format; docs/file-formats.md describes it. Loading one runs no code. */
import * as z from 'zod/mini';
import { host } from '#host';
import { InputError, undecodable } from '../../base/input-error';
import { type Conventions, type Model, type ModelInfo, type Pretrained } from '../models/model';
import { decodePretrained, encodePretrained, pretrainedId } from './pretrained-file';
import { engineNamed } from '../engines/table';

export const MODEL_FORMAT_VERSION = 3;

const MAGIC = 'HEADWAY\0';
const VERSION_AT = 8;
const HEADER_LENGTH_AT = 12;
const CHECKSUM_AT = 16;
const HEADER_AT = 48;
const QUALITY = 2;
const MOST_WEIGHTS = 200_000_000;

const Names = z.array(z.string());
const Temperature = z.object({
  arcs: z.number().check(z.positive()),
  labels: z.number().check(z.positive()),
  tags: z.optional(z.number().check(z.positive())),
});
const Accuracy = z.object({ UAS: z.number(), LAS: z.number(), UPOS: z.number(), XPOS: z.number(), Lemmas: z.number() });
const Header = z.object({
  info: z.object({
    engine: z.string(),
    language: z.string(),
    decoder: z.enum(['mst', 'eisner']),
    labels: Names,
    rootLabels: Names,
    dependentLabels: Names,
    temperatures: z.object({ tagged: Temperature, bare: Temperature }),
    profile: z.record(z.string(), z.number()),
    trainingWords: z.number(),
    heldOut: z.optional(z.object({ sentences: z.number(), tagged: Accuracy, bare: Accuracy })),
    credit: z.optional(z.string()),
  }),
  settingsLength: z.int().check(z.nonnegative()),
  tensors: z.array(z.object({ name: z.string(), length: z.int().check(z.nonnegative()), scale: z.number() })),
  /** Since version 2. A `length` of 0 says that the part is kept apart. */
  pretrained: z.optional(z.object({ id: z.string(), length: z.int().check(z.nonnegative()) })),
  /** Since version 3. They stand before the pretrained part. */
  conventionsLength: z.optional(z.int().check(z.nonnegative())),
});
type Header = z.infer<typeof Header>;

const DAMAGED = 'it is damaged or incomplete';
const damaged = (): InputError => new InputError(DAMAGED);

/** Each weight is stored as one signed byte, times its tensor's scale. A user's model must have its pretrained part inside. */
export function encodeModel(
  { info, engine, conventions }: Model,
  pretrainedPart: 'inside' | 'apart' = 'inside',
): Buffer {
  const { pretrained } = engine;
  const part = pretrained && pretrainedPart === 'inside' ? encodePretrained(pretrained) : Buffer.alloc(0);
  const learnt = conventions?.encode();
  const { settings, tensors } = engine.save();
  const stored = Object.entries(tensors).map(([name, values]) => {
    const scale = Math.fround(values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) / 127) || 1;
    const bytes = new Int8Array(values.length);
    for (let i = 0; i < values.length; i++) bytes[i] = Math.round(values[i] / scale);
    return { name, length: values.length, scale, bytes };
  });
  const settingsJson = Buffer.from(JSON.stringify(settings));
  const header = Buffer.from(
    JSON.stringify({
      info,
      settingsLength: settingsJson.length,
      tensors: stored.map(({ name, length, scale }) => ({ name, length, scale })),
      pretrained: pretrained && { id: pretrainedId(pretrained), length: part.length },
      conventionsLength: learnt?.length,
    }),
  );
  const weights = host.compress(
    Buffer.concat([settingsJson, ...stored.map(({ bytes }) => Buffer.from(bytes.buffer))]),
    QUALITY,
  );
  const file = Buffer.concat([Buffer.alloc(HEADER_AT), header, weights, ...(learnt ? [learnt] : []), part]);
  file.write(MAGIC, 'latin1');
  file.writeUInt32LE(MODEL_FORMAT_VERSION, VERSION_AT);
  file.writeUInt32LE(header.length, HEADER_LENGTH_AT);
  host.sha256(file.subarray(HEADER_AT)).copy(file, CHECKSUM_AT);
  return file;
}

/** How much of a file's start `decodeModelInfo` needs. */
export function lengthOfHeader(start: Buffer): number {
  return start.length < HEADER_AT ? HEADER_AT : HEADER_AT + start.readUInt32LE(HEADER_LENGTH_AT);
}

/** Cheap: the weights are not unpacked. Throws an InputError whose message continues "cannot be loaded: …". */
export function decodeModelInfo(file: Buffer): ModelInfo {
  return readHeader(file).header.info;
}

/** `findPretrained` is asked for a pretrained part that is kept apart. Without `decodeConventions`, those are left out. */
export function decodeModel(
  file: Buffer,
  findPretrained?: (language: string) => Pretrained | undefined,
  decodeConventions?: (bytes: Buffer, pretrained: Pretrained | undefined) => Conventions,
): Model {
  const { header, end } = readHeader(file);
  if (!host.sha256(file.subarray(HEADER_AT)).equals(file.subarray(CHECKSUM_AT, HEADER_AT))) throw damaged();
  const kind = engineNamed(header.info.engine);
  const partAt = file.length - (header.pretrained?.length ?? 0);
  const conventionsAt = partAt - (header.conventionsLength ?? 0);
  const isApart = header.pretrained?.length === 0;
  const found = isApart ? findPretrained?.(header.info.language) : undefined;
  if (isApart && (!found || pretrainedId(found) !== header.pretrained?.id))
    throw new InputError('it is a bundled model of another version of Headway; name the bundled model instead');
  try {
    const { settings, tensor } = unpack(header, file.subarray(end, conventionsAt));
    const pretrained = partAt < file.length ? decodePretrained(file.subarray(partAt)) : found;
    return {
      info: header.info,
      engine: kind.load({ settings, tensor, labelCount: header.info.labels.length, pretrained }),
      conventions:
        conventionsAt < partAt ? decodeConventions?.(file.subarray(conventionsAt, partAt), pretrained) : undefined,
    };
  } catch (error) {
    throw undecodable(DAMAGED, error);
  }
}

function readHeader(file: Buffer): { header: Header; end: number } {
  if (file.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new InputError('it is not a Headway model');
  if (file.length < HEADER_AT) throw damaged();
  const version = file.readUInt32LE(VERSION_AT);
  if (version > MODEL_FORMAT_VERSION) {
    throw new InputError(
      `it has format version ${version}, and this Headway reads up to ${MODEL_FORMAT_VERSION}; update Headway`,
    );
  }
  const end = lengthOfHeader(file);
  try {
    return { header: Header.parse(JSON.parse(file.toString('utf8', HEADER_AT, end))), end };
  } catch (error) {
    throw undecodable(DAMAGED, error);
  }
}

function unpack(
  { tensors, settingsLength }: Header,
  packed: Buffer,
): { settings: unknown; tensor: (name: string) => Float32Array } {
  const total = tensors.reduce((sum, { length }) => sum + length, settingsLength);
  const most = Math.min(total, MOST_WEIGHTS);
  const unpacked = host.decompress(packed, { most, usual: most });
  if (unpacked.length !== total) throw damaged();
  const bytes = new Int8Array(unpacked.buffer, unpacked.byteOffset, total);
  const tensor = (wanted: string): Float32Array => {
    let offset = settingsLength;
    for (const { name, length, scale } of tensors) {
      if (name === wanted) return scaled(bytes.subarray(offset, offset + length), scale);
      offset += length;
    }
    throw damaged();
  };
  return { settings: JSON.parse(unpacked.toString('utf8', 0, settingsLength)), tensor };
}

function scaled(bytes: Int8Array, scale: number): Float32Array {
  const values = new Float32Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) values[i] = bytes[i] * scale;
  return values;
}
