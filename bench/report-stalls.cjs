// Loaded before a server. From the moment that it listens, each longest wait of the event loop yet goes to stderr:
// `stall` by the clock, and `busy` without the time for which other processes had the cores, which only Linux tells.
const { existsSync, openSync, readSync, writeSync } = process.getBuiltinModule('node:fs');
const { Server } = process.getBuiltinModule('node:net');

const TICK_MILLISECONDS = 2;
const SCHEDULE = '/proc/thread-self/schedstat';

const schedule = existsSync(SCHEDULE) ? openSync(SCHEDULE, 'r') : undefined;
const line = Buffer.alloc(100);

/** @returns {number} the milliseconds for which this thread has waited for a core */
function queued() {
  if (schedule === undefined) return 0;
  return Number(line.toString('latin1', 0, readSync(schedule, line, 0, line.length, 0)).split(' ')[1]) / 1e6;
}

/**
 * @param {string} name
 * @param {() => number} clock
 * @returns {void}
 */
function watch(name, clock) {
  let [last, longest] = [clock(), 0];
  setInterval(() => {
    const now = clock();
    if (now - last > longest) writeSync(2, `${name} ${(longest = now - last)}\n`);
    last = now;
  }, TICK_MILLISECONDS).unref();
}

/** @returns {void} */
function watchBoth() {
  watch('stall', () => performance.now());
  watch('busy', () => performance.now() - queued());
}

// Node 20 has no diagnostics channel for listening.
Server.prototype.listen = new Proxy(Server.prototype.listen, {
  apply: (listen, server, args) => Reflect.apply(listen, server.once('listening', watchBoth), args),
});
