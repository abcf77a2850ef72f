// The kernels for AVX2 with FMA: 16 registers of 8 values.
#include <immintrin.h>

#define LANES 8
#define TILE_VECTORS 2
#define DOT_SIDE 3
#define TARGET __attribute__((target("avx2,fma")))
#define KERNEL(name) TARGET void respbench_##name##_8
#define INLINE static inline __attribute__((always_inline)) TARGET

typedef __m256 vector;
typedef __m256 mask;
typedef long span;

INLINE vector all(float v) { return _mm256_set1_ps(v); }
INLINE vector load(const float *p) { return _mm256_loadu_ps(p); }
INLINE void store(float *p, vector v) { _mm256_storeu_ps(p, v); }
INLINE vector fused(vector a, vector b, vector c) { return _mm256_fmadd_ps(a, b, c); }
INLINE vector root(vector v) { return _mm256_sqrt_ps(v); }
INLINE mask above(vector a, vector b) { return _mm256_or_ps(_mm256_cmp_ps(a, b, _CMP_GT_OQ), _mm256_cmp_ps(a, a, _CMP_UNORD_Q)); }
INLINE mask equal(vector a, vector b) { return _mm256_cmp_ps(a, b, _CMP_EQ_OQ); }
INLINE vector choose(mask m, vector yes, vector no) { return _mm256_blendv_ps(no, yes, m); }

// Masked loads and stores are slow on AMD, so a whole vector takes a branch instead.
#define WHOLE(s) __builtin_expect((s) >= LANES, 1)
INLINE span first(long n) { return n; }
INLINE __m256i lanes_of(span s) { return _mm256_cmpgt_epi32(_mm256_set1_epi32(s), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)); }
INLINE vector load_some(const float *p, span s) { return WHOLE(s) ? load(p) : _mm256_maskload_ps(p, lanes_of(s)); }
INLINE void store_some(float *p, span s, vector v) { WHOLE(s) ? store(p, v) : _mm256_maskstore_ps(p, lanes_of(s), v); }

INLINE void zip(vector a, vector b, vector *low, vector *high) {
  vector even = _mm256_unpacklo_ps(a, b), odd = _mm256_unpackhi_ps(a, b);
  *low = _mm256_permute2f128_ps(even, odd, 0x20);
  *high = _mm256_permute2f128_ps(even, odd, 0x31);
}

#include "bodies.h"
