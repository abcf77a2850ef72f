// The kernels, written once for any width of vector. The including file defines:
//
//   first(n)       the span of the first n lanes, which load_some and store_some keep to
//   fused(a, b, c) a·b + c, rounded once
//   above(a, b)    the lanes in which a is greater or NaN
//   zip(a, b, …)   a₀ b₀ a₁ b₁ …, in two vectors
#include "kernel.h"

// A loop that is unrolled, so that the arrays it indexes can live in registers.
#define EACH(i, n) _Pragma("GCC unroll 16") for (int i = 0; i < (n); i++)

INLINE long least(long a, long b) { return a < b ? a : b; }

// The size of the next part when `left` is cut into equal parts of at most `most`.
INLINE long next_part(long left, long most) {
  if (left >= 3 * most) return most;
  long parts = 1 + (left > most) + (left > 2 * most);
  return parts == 1 ? left : parts == 2 ? (left + 1) / 2 : (left + 2) / 3;
}

#include "product.h"
#include "image.h"
#include "sum.h"
#include "transform.h"
#include "update.h"
