// Matrix products. Each value of c is one chain of fused steps along k, so no
// way of cutting the work changes a bit of it.

enum { TILE_ROWS = 6, PANEL = TILE_VECTORS * LANES, DEPTH = 256, BLOCK = 192 };

// A tile of c that fits the registers. The sum runs over `runs` runs of `depth`
// steps; a goes straight on from one run to the next, and b jumps by b_run.
// Meanwhile a later part of b is fetched into the cache, from `later` on.
typedef struct {
  const float *a, *b, *later;
  float *c;
  long a_row, a_step, b_vector, b_step, b_run, later_step, c_row;
  long depth, runs, width;
  int adding, padded; // padded: b may be read in whole vectors
} tile;

INLINE void fill_tile(const tile *t, int rows, int vectors) {
  span last = first(t->width - (vectors - 1) * LANES), readable = t->padded ? first(LANES) : last;
  vector sum[TILE_ROWS][TILE_VECTORS], across[TILE_VECTORS];
  EACH(i, rows) EACH(j, vectors) {
    const float *c = t->c + i * t->c_row + j * LANES;
    __builtin_prefetch(c, 1);
    sum[i][j] = !t->adding ? all(0) : j < vectors - 1 ? load(c) : load_some(c, last);
  }
  long a_row = t->a_row, a_step = t->a_step, b_vector = t->b_vector, b_step = t->b_step, later_step = t->later_step, reach = t->depth * a_step;
  // The next tile's part of a follows this one's, in whole rows or within each column.
  const float *a = t->a, *next = a + (a_step == 1 ? rows * a_row : 16), *later = t->later;
  long next_step = a_step == 1 ? rows : a_step;
  for (long run = 0; run < t->runs; run++) {
    const float *b = t->b + run * t->b_run;
    for (const float *end = a + reach; a != end; a += a_step, b += b_step, next += next_step, later += later_step) {
      __builtin_prefetch(next, 0, 2);
      EACH(j, (vectors * LANES + 15) / 16) __builtin_prefetch(later + 16 * j, 0, 2);
      EACH(j, vectors) across[j] = j < vectors - 1 ? load(b + j * b_vector) : load_some(b + j * b_vector, readable);
      EACH(i, rows) {
        vector factor = all(a[i * a_row]);
        EACH(j, vectors) sum[i][j] = fused(factor, across[j], sum[i][j]);
      }
    }
  }
  float *corner = t->c;
  long c_row = t->c_row;
  EACH(i, rows) EACH(j, vectors) {
    float *c = corner + i * c_row + j * LANES;
    j < vectors - 1 ? store(c, sum[i][j]) : store_some(c, last, sum[i][j]);
  }
}

// Fills `rows` rows of a panel, with code made for each size of tile.
static TARGET void fill_panel(tile *t, long rows) {
  long vectors = (t->width + LANES - 1) / LANES;
  while (rows > 0) {
    long part = next_part(rows, TILE_ROWS);
#define SIZE(r, v) case 8 * r + v: if (v <= TILE_VECTORS) fill_tile(t, r, v); break;
#define SIZES(r) SIZE(r, 1) SIZE(r, 2) SIZE(r, 3) SIZE(r, 4)
    switch (8 * part + vectors) { SIZES(1) SIZES(2) SIZES(3) SIZES(4) SIZES(5) SIZES(6) }
#undef SIZE
#undef SIZES
    rows -= part, t->a += part * t->a_row, t->c += part * t->c_row;
  }
}

// Copies depth × width values of b to rows of `pitch` in the panel.
INLINE void pack_rows(float *panel, long pitch, const float *b, long b_row, long depth, long width) {
  for (long k = 0; k < depth; k++) {
    for (long j = 0; j < width; j += LANES) {
      store(panel + k * pitch + j, load_some(b + k * b_row + j, first(width - j)));
    }
  }
}

// Does the same for a b that is stored by columns. log₂ LANES zips transpose a square.
INLINE void pack_columns(float *panel, long pitch, const float *b, long b_column, long depth, long width) {
  for (long j = 0; j < width; j += LANES) {
    for (long k = 0; k < depth; k += LANES) {
      vector square[LANES], zipped[LANES];
      EACH(i, LANES) square[i] = j + i < width ? load_some(b + (j + i) * b_column + k, first(depth - k)) : all(0);
      EACH(round, __builtin_ctz(LANES)) {
        EACH(i, LANES / 2) zip(square[i], square[i + LANES / 2], &zipped[2 * i], &zipped[2 * i + 1]);
        EACH(i, LANES) square[i] = zipped[i];
      }
      EACH(i, LANES) store(panel + (k + i) * pitch + j, square[i]);
    }
  }
}

KERNEL(product)(const product_args *p) {
  _Alignas(64) float panel[DEPTH * PANEL];
  // A wide b that few rows use is bound by memory, and is read a few whole rows at a time.
  int by_rows = p->b_column == 1, near = by_rows && p->b_row <= PANEL;
  int streamed = by_rows && !near && p->m <= 2 * TILE_ROWS;
  long deepest = streamed ? 16 : near ? DEPTH * PANEL / p->b_row * 2 : DEPTH;
  for (long plane = 0; plane < p->count; plane++) {
    for (long i = 0; i < p->m; i += BLOCK) {
      for (long k = 0; k < p->k; k += deepest) {
        for (long j = 0; j < p->n; j += PANEL) {
          tile t = {
              .a = p->a + plane * p->a_plane + i * p->a_row + k * p->a_column,
              .b = p->b + plane * p->b_plane + k * p->b_row + j * p->b_column,
              .c = p->c + plane * p->c_plane + i * p->c_row + j,
              .a_row = p->a_row, .a_step = p->a_column, .b_vector = LANES, .b_step = p->b_row, .c_row = p->c_row,
              .depth = least(deepest, p->k - k), .runs = 1, .width = least(PANEL, p->n - j), .adding = k > 0,
          };
          // Nothing is fetched beyond b: some processors stall on a page that is not mapped.
          t.later = t.b;
          if (plane + 1 < p->count) {
            t.later += p->b_plane, t.later_step = by_rows ? p->b_row : t.width;
          } else if (by_rows && k + 2 * deepest <= p->k) {
            t.later += deepest * p->b_row, t.later_step = p->b_row;
          }
          if (!near && !streamed) {
            t.b_step = (t.width + LANES - 1) / LANES * LANES;
            by_rows ? pack_rows(panel, t.b_step, t.b, p->b_row, t.depth, t.width)
                    : pack_columns(panel, t.b_step, t.b, p->b_column, t.depth, t.width);
            t.b = panel, t.padded = 1;
          }
          fill_panel(&t, least(BLOCK, p->m - i));
        }
      }
    }
  }
}
