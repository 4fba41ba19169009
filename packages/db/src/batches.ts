const ROWS_PER_BATCH = 250;

/** Prisma compiles each `createMany` in WebAssembly memory, which grows to fit and never shrinks. */
export function* inBatches<Row>(rows: Row[]) {
  for (let start = 0; start < rows.length; start += ROWS_PER_BATCH)
    yield rows.slice(start, start + ROWS_PER_BATCH);
}
