// Convolution of images with max pooling. A vector holds one pixel of several
// samples, and the output is made one row of pooling windows at a time, in a
// band [filters, pool_rows, used columns] that stays in the cache.

typedef struct {
  float *slab, *band, *sums; // the slab is the padded input, [rows, columns, channels]
  long used, slab_row, band_filter;
  span samples;
} workspace;

INLINE workspace lay_out(const image_args *p) {
  workspace s = {.slab = p->scratch, .used = p->across * p->pool_columns, .samples = first(p->samples)};
  long rows = p->down * p->pool_rows + p->high - 1, columns = s.used + p->wide - 1;
  s.slab_row = columns * p->channels * LANES;
  s.band_filter = (p->pool_rows * s.used + 1) * LANES;
  s.band = s.slab + rows * s.slab_row;
  s.sums = s.band + p->filters * s.band_filter;
  float *to = s.slab;
  for (long r = -p->top; r < rows - p->top; r++) {
    for (long c = -p->left; c < columns - p->left; c++) {
      int inside = r >= 0 && r < p->rows && c >= 0 && c < p->columns;
      for (long channel = 0; channel < p->channels; channel++, to += LANES) {
        store(to, inside ? load_some(p->x + ((channel * p->rows + r) * p->columns + c) * p->batch, s.samples) : all(0));
      }
    }
  }
  return s;
}

// Each window's result has a cache line of its own, and the processor does not see them coming.
INLINE void fetch_next_row(const image_args *p, long row, long at) {
  if (row + 1 == p->down) return;
  __builtin_prefetch(p->y + at + p->across * p->batch, 0, 2);
  if (p->where) __builtin_prefetch(p->where + at + p->across * p->batch, 0, 2);
}

// Writes y, and in `where`, unless it is null, the first place in each window that has the maximum.
KERNEL(convolve)(const image_args *p) {
  workspace s = lay_out(p);
  for (long row = 0; row < p->down; row++) {
    for (long r = 0; r < p->pool_rows; r++) {
      for (long c = 0, part; c < s.used; c += part) {
        part = next_part(s.used - c, TILE_VECTORS);
        fill_panel(&(tile){
            .a = p->w, .later = p->w, .a_row = 1, .a_step = p->filters,
            .b = s.slab + (row * p->pool_rows + r) * s.slab_row + c * p->channels * LANES,
            .b_vector = p->channels * LANES, .b_step = LANES, .b_run = s.slab_row,
            .c = s.band + (r * s.used + c) * LANES, .c_row = s.band_filter,
            .depth = p->wide * p->channels, .runs = p->high, .width = part * LANES,
        }, p->filters);
      }
    }
    for (long f = 0; f < p->filters; f++) {
      for (long column = 0; column < p->across; column++) {
        const float *window = s.band + f * s.band_filter + column * p->pool_columns * LANES;
        vector best = load(window), where = all(0), place = all(0);
        for (long r = 0; r < p->pool_rows; r++) {
          for (long c = 0; c < p->pool_columns; c++, place += all(1)) {
            vector v = load(window + (r * s.used + c) * LANES);
            mask better = above(v, best);
            best = choose(better, v, best), where = choose(better, place, where);
          }
        }
        long at = ((f * p->down + row) * p->across + column) * p->batch;
        fetch_next_row(p, row, at);
        store_some(p->y + at, s.samples, best);
        if (p->where) store_some(p->where + at, s.samples, where);
      }
    }
  }
}

// Adds the band's products with the slab to the sums of some filters and neighbouring taps.
INLINE void add_dots(const image_args *p, const workspace *s, const float *dy, const float *x, float *sums, int filters, int taps) {
  vector sum[DOT_SIDE][DOT_SIDE], pixel[DOT_SIDE];
  long band_filter = s->band_filter, step = p->channels * LANES, stride = p->filters;
  EACH(t, taps) EACH(f, filters) sum[t][f] = load(sums + (t * stride + f) * LANES);
  for (long r = 0; r < p->pool_rows; r++) {
    const float *from = x + r * s->slab_row;
    for (long left = s->used; left > 0; left--, from += step, dy += LANES) {
      EACH(t, taps) pixel[t] = load(from + t * LANES);
      EACH(f, filters) {
        vector factor = load(dy + f * band_filter);
        EACH(t, taps) sum[t][f] = fused(factor, pixel[t], sum[t][f]);
      }
    }
  }
  EACH(t, taps) EACH(f, filters) store(sums + (t * stride + f) * LANES, sum[t][f]);
}

// Takes y as the gradient of convolve's output, and writes the kernel's to w.
KERNEL(kernel_gradient)(const image_args *p) {
  workspace s = lay_out(p);
  long run = p->wide * p->channels, weights = p->high * run * p->filters;
  for (long i = 0; i < weights; i++) store(s.sums + i * LANES, all(0));
  for (long row = 0; row < p->down; row++) {
    for (long f = 0; f < p->filters; f++) {
      for (long column = 0; column < p->across; column++) {
        float *window = s.band + f * s.band_filter + column * p->pool_columns * LANES;
        long at = ((f * p->down + row) * p->across + column) * p->batch;
        fetch_next_row(p, row, at);
        vector dy = load_some(p->y + at, s.samples), where = load_some(p->where + at, s.samples), place = all(0);
        for (long r = 0; r < p->pool_rows; r++) {
          for (long c = 0; c < p->pool_columns; c++, place += all(1)) {
            store(window + (r * s.used + c) * LANES, choose(equal(where, place), dy, all(0)));
          }
        }
      }
    }
    for (long f = 0, filters; f < p->filters; f += filters) {
      filters = next_part(p->filters - f, DOT_SIDE);
      for (long r = 0; r < p->high; r++) {
        for (long t = 0, taps; t < run; t += taps) {
          taps = next_part(run - t, DOT_SIDE);
          const float *dy = s.band + f * s.band_filter, *x = s.slab + (row * p->pool_rows + r) * s.slab_row + t * LANES;
          float *sums = s.sums + ((r * run + t) * p->filters + f) * LANES;
#define SIZE(a, b) case 8 * a + b: if (a <= DOT_SIDE && b <= DOT_SIDE) add_dots(p, &s, dy, x, sums, a, b); break;
#define SIZES(a) SIZE(a, 1) SIZE(a, 2) SIZE(a, 3) SIZE(a, 4) SIZE(a, 5)
          switch (8 * filters + taps) { SIZES(1) SIZES(2) SIZES(3) SIZES(4) SIZES(5) }
#undef SIZE
#undef SIZES
        }
      }
    }
  }
  for (long i = 0; i < weights; i++) {
    float total = 0;
    EACH(lane, LANES) total += s.sums[i * LANES + lane];
    p->w[i] = total;
  }
}
