import { rows } from './block';

/** Memory that grows, and is used again for each group of rows. */
@unmanaged
export class Bytes {
  start: usize;
  size: usize;
  capacity: usize;

  /** Answers where the next byte goes. A little more may be written than was asked for. */
  reserve(more: usize): usize {
    if (this.size + more + 32 > this.capacity) {
      const start = heap.alloc((this.capacity = 2 * (this.size + more + 32)));
      memory.copy(start, this.start, this.size);
      this.start = start;
    }
    return this.start + this.size;
  }
}

/** One column's cells so far, as Parquet holds them. */
@unmanaged
export class Column {
  /** Among the file's columns. */
  position: i32;
  /** Before the block that is being added. */
  rows: i32;
  missing: i32;
  /** One bit for each row. */
  presence: Bytes = new Bytes();
  /** Those that are present. */
  values: Bytes = new Bytes();
  /** The distinct texts, while `values` holds their numbers. */
  dictionary: Bytes = new Bytes();
  entries: i32;
  /** Has too many distinct texts for a dictionary. */
  isVaried: bool;
  /** Finds a text in the dictionary. */
  index: usize;

  /** Call it before each block, whose rows are then all present. */
  extend(): void {
    const more = ((this.rows + rows + 7) >> 3) - i32(this.presence.size);
    memory.fill(this.presence.reserve(more), 0xff, more);
    this.presence.size += more;
  }

  /** `row` counts within the block. */
  setMissing(row: i32): void {
    const at = this.presence.start + ((this.rows + row) >> 3);
    store<u8>(at, load<u8>(at) & ~(1 << u8((this.rows + row) & 7)));
    this.missing++;
  }
}
