/** Where a problem sits in a node's settings, so that the dialog can show it at the field. */
export interface ProblemLocation {
  /** Keys and list positions joined by dots, such as `keys.0.column`. */
  path?: string;
  /** Character offsets within a formula or a script. */
  span?: { from: number; to: number };
}

/** A problem that the user can act on. Its message says what was seen and what to do. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
  readonly location: ProblemLocation;

  constructor(message: string, { cause, ...location }: ProblemLocation & { cause?: unknown } = {}) {
    super(message, { cause });
    this.location = location;
  }
}

export class CanceledError extends Error {
  override readonly name = 'CanceledError';

  constructor() {
    super('Canceled.');
  }
}

export function throwIfCanceled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new CanceledError();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A user's text in quotes, cut short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 79)}…` : text}"`;
}

/** As `toLocaleString('en-US')`, whose first call takes some 40 ms to load the locale. */
export function withCommas(count: number): string {
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US');
}

export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}
