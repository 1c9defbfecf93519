// npm run kernel: compiles the CSV reader's inner loops. The result is committed, so that nothing else needs the compiler.
import asc from 'assemblyscript/asc';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from './project.mjs';

export const KERNEL_PATH = join(root, 'assets', 'csv-kernel.wasm');

export async function compileKernel(): Promise<Buffer> {
  const options = '--optimizeLevel 3 --shrinkLevel 0 --noAssert --runtime stub --enable simd --use abort=';
  let code: Uint8Array | string = '';
  const { error, stderr } = await asc.main(
    ['engine/formats/csv/transcribe/kernel/index.ts', '--baseDir', root, '-o', 'kernel.wasm', ...options.split(' ')],
    { writeFile: (_, contents) => void (code = contents) },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return Buffer.from(code);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(KERNEL_PATH, await compileKernel());
