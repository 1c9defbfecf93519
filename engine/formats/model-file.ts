import { open, stat, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import * as z from 'zod/mini';
import { quoted, UserError } from '../errors.ts';
import * as modules from '../learning/modules.ts';
import { isColumnType } from '../relation/types.ts';
import { fileError, replaceFile } from '../storage/atomic-file.ts';
import { packData, unpackData } from './plain-data.ts';

/*
 * The signature, the version (2 bytes) and the spec's length (4 bytes), then the spec and the body, each as gzipped
 * MessagePack. The spec stands apart so that configuring reads no more than that. Gzip's checksums reveal damage.
 */

const SIGNATURE = Buffer.from('MILLRACE-MODEL');
const VERSION = 1;
const START = SIGNATURE.length + 6;
const MAX_MEGABYTES = 1000;
const MAX_BYTES = MAX_MEGABYTES * 1e6;

const SPEC = z
  .looseObject({
    algorithm: z.string(),
    title: z.string(),
    task: z.enum(['classes', 'numbers', 'clusters', 'components']),
    needs: z.array(z.object({ name: z.string(), nominal: z.boolean() })),
    target: z.optional(z.object({ name: z.string(), type: z.string().check(z.refine(isColumnType)) })),
    labels: z.optional(z.array(z.string()).check(z.minLength(1))),
    possibleLabels: z.optional(z.array(z.string())),
  })
  .check(z.refine(({ task, target }) => target || task === 'clusters' || task === 'components'))
  .check(z.refine(({ task, labels }) => labels || task === 'numbers'));

const BODY = z.object({
  features: z.array(z.looseObject({ name: z.string(), categories: z.optional(z.array(z.string())) })),
  fitted: z.unknown().check(z.refine((fitted) => fitted !== undefined && fitted !== null)),
});

interface Saved {
  readonly spec: unknown;
  readonly features: unknown;
  readonly fitted: unknown;
}

const refusal = (path: string, why: string, cause?: unknown): UserError =>
  new UserError(`${quoted(basename(path))} ${why}`, { path: 'path', cause });

export const damagedModel = (path: string, cause?: unknown): UserError =>
  refusal(path, 'is damaged or incomplete. Copy it again, or write the model again.', cause);

const tooLarge = (path: string): UserError =>
  refusal(path, `passes the limit of ${MAX_MEGABYTES.toLocaleString('en-US')} MB for a model. Learn a smaller one.`);

export async function writeModelFile({ spec, features, fitted }: Saved, path: string): Promise<void> {
  const parts = [spec, { features, fitted }].map(packData);
  if (parts[0].length + parts[1].length > MAX_BYTES) throw tooLarge(path);
  const zipped = await Promise.all(parts.map((part) => promisify(gzip)(part, { level: 1 })));
  const numbers = Buffer.alloc(6);
  numbers.writeUInt16BE(VERSION);
  numbers.writeUInt32BE(zipped[0].length, 2);
  await replaceFile(path, (temporary) => writeFile(temporary, [SIGNATURE, numbers, ...zipped]));
}

async function bytesAt(path: string, from: number, to: number): Promise<Buffer> {
  const file = await open(path);
  const { buffer, bytesRead } = await file
    .read(Buffer.alloc(to - from), 0, to - from, from)
    .finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

async function compressedPart(path: string, part: 'spec' | 'body'): Promise<Buffer> {
  const found = await stat(path);
  if (!found.isFile()) throw refusal(path, 'is a folder or a device. Choose a file.');
  const start = await bytesAt(path, 0, START);
  if (!start.subarray(0, SIGNATURE.length).equals(SIGNATURE))
    throw refusal(
      path,
      'is not a Millrace model. Choose a file that Model Writer wrote, or learn the model again here.',
    );
  if (start.length < START) throw damagedModel(path);
  const [version, specEnd] = [start.readUInt16BE(SIGNATURE.length), START + start.readUInt32BE(SIGNATURE.length + 2)];
  if (version > VERSION) throw refusal(path, 'is from a newer version of Millrace. Update Millrace to read it.');
  if (found.size > MAX_BYTES) throw tooLarge(path);
  if (version < 1 || specEnd >= found.size) throw damagedModel(path);
  return part === 'spec' ? bytesAt(path, START, specEnd) : bytesAt(path, specEnd, found.size);
}

async function readPart<Shape>(path: string, part: 'spec' | 'body', schema: z.ZodMiniType<Shape>): Promise<Shape> {
  const bytes = await compressedPart(path, part).catch((error: unknown) => {
    throw fileError(error, 'read', path);
  });
  try {
    return schema.parse(unpackData(await promisify(gunzip)(bytes, { maxOutputLength: MAX_BYTES })));
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(path) : damagedModel(path, error);
  }
}

export async function readModelSpec(path: string): Promise<z.infer<typeof SPEC>> {
  const spec = await readPart(path, 'spec', SPEC);
  const load = Object.entries<() => Promise<object>>(modules).find(([name]) => name === spec.algorithm)?.[1];
  if (load && 'predict' in (await load())) return spec;
  throw refusal(
    path,
    `holds a kind of model that this version does not know, ${quoted(spec.algorithm)}. Update Millrace to read it.`,
  );
}

/** What is `fitted` is for the algorithm to judge. */
export async function readModelFile(path: string): Promise<Saved> {
  const [spec, { features, fitted }] = [await readModelSpec(path), await readPart(path, 'body', BODY)];
  const agrees = spec.needs.every(
    ({ name, nominal }, i) => name === features[i]?.name && nominal === (features[i].categories !== undefined),
  );
  if (!agrees || features.length !== spec.needs.length) throw damagedModel(path);
  return { spec, features, fitted };
}
