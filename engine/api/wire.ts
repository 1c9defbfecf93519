import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

/* Messages on the browser host's WebSocket. MessagePack carries Arrow pages as bytes, which JSON cannot. */

export const SOCKET_PATH = '/engine';

const jsonParts = new WeakSet<object>();

/** For a large part of a message that JSON can hold. JSON is built in, and so several times as fast at both ends. */
export function sentAsJson<Part extends object>(part: Part): Part {
  jsonParts.add(part);
  return part;
}

const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: 0,
  encode: (part) => (jsonParts.has(part as object) ? new TextEncoder().encode(JSON.stringify(part)) : null),
  decode: (bytes): unknown => JSON.parse(new TextDecoder().decode(bytes)),
});

export const encodeMessage = (message: unknown): Uint8Array<ArrayBuffer> =>
  encode(message, { extensionCodec, ignoreUndefined: true });

export const decodeMessage = (bytes: ArrayBuffer | Uint8Array): unknown => decode(bytes, { extensionCodec });
