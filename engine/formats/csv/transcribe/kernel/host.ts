/** Stores the cell's value at `out`, or answers that it stands for a missing one. Throws if it does not fit. */
export declare function readUnusual(position: i32, from: usize, to: usize, out: usize): bool;

/** The nearest double. */
export declare function readDouble(from: usize, to: usize): f64;
