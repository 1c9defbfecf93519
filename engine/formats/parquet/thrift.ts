/* Just enough of Thrift's compact protocol to write a simple Parquet file, and to change a few fields of any footer. */

export interface ThriftValue {
  type: number;
  /** The encoded bytes of a number, the content of a text, or a list's element type. */
  bytes?: Uint8Array;
  items?: ThriftValue[];
  fields?: Map<number, ThriftValue>;
}

export const [TRUE, FALSE] = [1, 2];
const [BYTE, I32, I64, DOUBLE, BINARY, LIST, SET, STRUCT] = [3, 5, 6, 7, 8, 9, 10, 12];
const LONG_LIST = 15;

export function varint(number: number): Uint8Array {
  const bytes: number[] = [];
  for (; number >= 128; number = Math.floor(number / 128)) bytes.push((number % 128) + 128);
  return Uint8Array.of(...bytes, number);
}

/* Numbers are from 0, and a list without items is one of structs. */
export const i32 = (number: number): ThriftValue => ({ type: I32, bytes: varint(2 * number) });
export const i64 = (number: number): ThriftValue => ({ type: I64, bytes: varint(2 * number) });
export const binary = (bytes: Uint8Array): ThriftValue => ({ type: BINARY, bytes });
export const list = (items: ThriftValue[]): ThriftValue => ({
  type: LIST,
  bytes: Uint8Array.of(items[0]?.type ?? STRUCT),
  items,
});
export const struct = (fields: Record<string, ThriftValue>): ThriftValue => ({
  type: STRUCT,
  fields: new Map(Object.entries(fields).map(([id, field]) => [Number(id), field])),
});
/** A struct whose bytes are already there. */
export const encoded = (value: ThriftValue): ThriftValue => ({ type: STRUCT, bytes: encodeStruct(value) });

export function decodeStruct(bytes: Uint8Array): ThriftValue {
  let at = 0;
  function take(count: number): Uint8Array {
    if (at + count > bytes.length) throw new RangeError('The footer ends early.');
    return bytes.subarray(at, (at += count));
  }
  function readVarint(): number {
    for (let sum = 0, scale = 1; ; scale *= 128) {
      const [byte] = take(1);
      sum += (byte & 127) * scale;
      if (byte < 128) return sum;
    }
  }
  function readList(type: number): ThriftValue {
    const [head] = take(1);
    const [size, element] = [head >> 4 === LONG_LIST ? readVarint() : head >> 4, head & 15];
    // In a list, true and false take a byte each.
    const items = Array.from({ length: size }, () => readValue(element <= FALSE ? BYTE : element));
    return { type, bytes: Uint8Array.of(element), items };
  }
  function readStruct(): ThriftValue {
    const fields = new Map<number, ThriftValue>();
    for (let id = 0, [head] = take(1); head; [head] = take(1)) {
      id = head >> 4 ? id + (head >> 4) : readVarint() / 2;
      fields.set(id, readValue(head & 15));
    }
    return { type: STRUCT, fields };
  }
  function readValue(type: number): ThriftValue {
    if (type <= FALSE) return { type };
    if (type === STRUCT) return readStruct();
    if (type === LIST || type === SET) return readList(type);
    if (type > SET) throw new RangeError('The footer has an unknown kind of field.');
    if (type === BINARY) return { type, bytes: take(readVarint()) };
    if (type === BYTE || type === DOUBLE) return { type, bytes: take(type === BYTE ? 1 : 8) };
    const start = at;
    readVarint();
    return { type, bytes: bytes.subarray(start, at) };
  }
  return readStruct();
}

export function encodeStruct(root: ThriftValue): Uint8Array {
  const out: number[] = [];
  function write({ type, bytes, items, fields }: ThriftValue): void {
    if (items) {
      out.push((Math.min(items.length, LONG_LIST) << 4) | bytes![0]);
      if (items.length >= LONG_LIST) out.push(...varint(items.length));
      items.forEach(write);
    } else if (fields) {
      let last = 0;
      for (const [id, field] of fields) {
        const isNear = id > last && id - last <= 15;
        out.push(isNear ? ((id - last) << 4) | field.type : field.type);
        if (!isNear) out.push(...varint(id * 2));
        write(field);
        last = id;
      }
      out.push(0);
    } else if (bytes) {
      if (type === BINARY) out.push(...varint(bytes.length));
      for (const byte of bytes) out.push(byte);
    }
  }
  write(root);
  return Uint8Array.from(out);
}
