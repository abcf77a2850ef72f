// The kernels for AVX-512: 32 registers of 16 values.
#include <immintrin.h>

#define LANES 16
#define TILE_VECTORS 4
#define DOT_SIDE 5
#define TARGET __attribute__((target("avx512f")))
#define KERNEL(name) TARGET void respbench_##name##_16
#define INLINE static inline __attribute__((always_inline)) TARGET

typedef __m512 vector;
typedef __mmask16 mask, span;

INLINE vector all(float v) { return _mm512_set1_ps(v); }
INLINE vector load(const float *p) { return _mm512_loadu_ps(p); }
INLINE void store(float *p, vector v) { _mm512_storeu_ps(p, v); }
INLINE span first(long n) { return n >= LANES ? 0xffff : (1u << n) - 1; }
INLINE vector load_some(const float *p, span s) { return _mm512_maskz_loadu_ps(s, p); }
INLINE void store_some(float *p, span s, vector v) { _mm512_mask_storeu_ps(p, s, v); }
INLINE vector fused(vector a, vector b, vector c) { return _mm512_fmadd_ps(a, b, c); }
INLINE vector root(vector v) { return _mm512_sqrt_ps(v); }
INLINE mask above(vector a, vector b) { return _mm512_cmp_ps_mask(a, b, _CMP_GT_OQ) | _mm512_cmp_ps_mask(a, a, _CMP_UNORD_Q); }
INLINE mask equal(vector a, vector b) { return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ); }
INLINE vector choose(mask m, vector yes, vector no) { return _mm512_mask_blend_ps(m, no, yes); }

INLINE void zip(vector a, vector b, vector *low, vector *high) {
  __m512i index = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  *low = _mm512_permutex2var_ps(a, index, b);
  *high = _mm512_permutex2var_ps(a, _mm512_add_epi32(index, _mm512_set1_epi32(8)), b);
}

#include "bodies.h"
