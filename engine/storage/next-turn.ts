import { setImmediate } from 'node:timers/promises';

/** Lets timers and input be dealt with. One immediate is not enough: after input, it runs before either. */
export async function nextTurn(): Promise<void> {
  await setImmediate();
  await setImmediate();
}
