import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileKernel, KERNEL_PATH } from './compile-kernel.ts';

test('the CSV kernel is what its source compiles to; if not, run npm run kernel', async () => {
  expect((await compileKernel()).equals(readFileSync(KERNEL_PATH))).toBe(true);
}, 120_000);
