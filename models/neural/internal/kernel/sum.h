// Sums of a matrix over one axis.

// Adds n vectors that lie `step` apart, in four chains so that they overlap.
INLINE vector add_up(const float *x, long n, long step, span some) {
  vector sum[4] = {all(0), all(0), all(0), all(0)};
  for (; n >= 4; n -= 4, x += 4 * step) EACH(i, 4) sum[i] += load_some(x + i * step, some);
  for (; n > 0; n--, x += step) sum[0] += load_some(x, some);
  return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

KERNEL(sum)(const sum_args *p) {
  if (p->axis == 0) {
    for (long j = 0; j < p->columns; j++) p->sums[j] = 0;
    for (long i = 0; i < p->rows; i += 64) { // a block of rows stays in the cache
      for (long j = 0; j < p->columns; j += LANES) {
        span some = first(p->columns - j);
        vector block = add_up(p->x + i * p->columns + j, least(64, p->rows - i), p->columns, some);
        store_some(p->sums + j, some, load_some(p->sums + j, some) + block);
      }
    }
    return;
  }
  long whole = p->columns / LANES;
  for (long i = 0; i < p->rows; i++) {
    const float *row = p->x + i * p->columns;
    vector sum = add_up(row, whole, LANES, first(LANES)) + load_some(row + whole * LANES, first(p->columns % LANES));
    p->sums[i] = 0;
    EACH(lane, LANES) p->sums[i] += sum[lane];
  }
}
