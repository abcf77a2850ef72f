// Fourier transforms of many real signals, one in each lane.
//
// At the frequencies π(2j+½)/n a delay of n samples is a factor of i. So 2n real
// samples fold into n complex ones, which after a twist need an FFT of size n.

typedef struct { vector re, im; } pair;

INLINE pair plus(pair a, pair b) { return (pair){a.re + b.re, a.im + b.im}; }
INLINE pair minus(pair a, pair b) { return (pair){a.re - b.re, a.im - b.im}; }
INLINE pair times_i(pair a) { return (pair){-a.im, a.re}; }

INLINE pair turn(pair a, const float *turns, long i) {
  vector c = all(turns[2 * i]), s = all(turns[2 * i + 1]);
  return (pair){fused(a.re, c, -(a.im * s)), fused(a.im, c, a.re * s)};
}

// One pass of decimation in frequency, over blocks of the given size.
INLINE void butterflies(pair *z, const transform_args *p, long size, int radix) {
  long gap = size / radix, pace = 4 * p->bins / size;
  for (long j = 0; j < gap; j++) {
    for (pair *at = z + j; at < z + p->bins; at += size) {
      pair v[4];
      EACH(i, radix) v[i] = at[i * gap];
      if (radix == 2) {
        pair sum = plus(v[0], v[1]);
        v[1] = minus(v[0], v[1]), v[0] = sum;
      } else if (radix == 3) {
        pair sum = plus(v[1], v[2]), d = times_i(minus(v[1], v[2]));
        pair middle = {fused(sum.re, all(-0.5f), v[0].re), fused(sum.im, all(-0.5f), v[0].im)};
        vector sine = all(0.8660254037844386f);
        v[0] = plus(v[0], sum);
        v[1] = (pair){fused(d.re, sine, middle.re), fused(d.im, sine, middle.im)};
        v[2] = (pair){fused(d.re, -sine, middle.re), fused(d.im, -sine, middle.im)};
      } else {
        pair a = plus(v[0], v[2]), b = minus(v[0], v[2]), c = plus(v[1], v[3]), d = times_i(minus(v[1], v[3]));
        v[0] = plus(a, c), v[1] = plus(b, d), v[2] = minus(a, c), v[3] = minus(b, d);
      }
      EACH(i, radix) at[i * gap] = i == 0 || j == 0 ? v[i] : turn(v[i], p->turns, i * j * pace);
    }
  }
}

// Leaves Σ z[t]·exp(2πi·jt/bins) at z[order[j]].
static TARGET void fft(pair *z, const transform_args *p) {
  long size = p->bins;
  for (; size % 4 == 0; size /= 4) butterflies(z, p, size, 4);
  for (; size % 3 == 0; size /= 3) butterflies(z, p, size, 3);
  for (; size % 2 == 0; size /= 2) butterflies(z, p, size, 2);
}

// A sample's time, modulo 4·bins, as whole quarters (factors of i) and a remainder.
typedef struct { long quarter, at; } moment;

INLINE moment first_moment(const transform_args *p) {
  long time = (p->first % (4 * p->bins) + 4 * p->bins) % (4 * p->bins);
  return (moment){time / p->bins, time % p->bins};
}

INLINE moment next_moment(const transform_args *p, moment m) {
  m.at += p->step;
  if (m.at < 0 || m.at == p->bins) m = (moment){(m.quarter + p->step) & 3, m.at - p->step * p->bins};
  return m;
}

KERNEL(forth)(const transform_args *args) {
  const transform_args copy = *args, *p = &copy; // which stores cannot alias
  pair *z = (pair *)p->scratch;
  for (long column = 0; column < p->columns; column += LANES) {
    span some = first(p->columns - column);
    for (long i = 0; i < p->bins; i++) z[i] = (pair){all(0), all(0)};
    moment m = first_moment(p);
    for (long t = 0; t < p->length; t++, m = next_moment(p, m)) {
      const float *from = p->signal + t * p->signal_row + column;
      vector v = load_some(from, some), *to = m.quarter & 1 ? &z[m.at].im : &z[m.at].re;
      __builtin_prefetch(from + LANES, 0, 2);
      *to += m.quarter & 2 ? -v : v;
    }
    for (long i = 1; i < p->bins; i++) z[i] = turn(z[i], p->turns, i);
    fft(z, p);
    for (long j = 0; j < p->bins; j++) {
      pair v = z[p->order[j]];
      EACH(i, 3) {
        float *to = p->planes + (3 * j + i) * p->plane + column;
        __builtin_prefetch(to + LANES, 1, 2);
        store_some(to, some, fused(v.re, all(p->mix[i][0]), v.im * all(p->mix[i][1])));
      }
    }
  }
}

// The transpose of forth. It works on conjugates, and so needs the same FFT.
KERNEL(back)(const transform_args *args) {
  const transform_args copy = *args, *p = &copy;
  pair *z = (pair *)p->scratch;
  for (long column = 0; column < p->columns; column += LANES) {
    span some = first(p->columns - column);
    for (long j = 0; j < p->bins; j++) {
      pair sum = {all(0), all(0)};
      EACH(i, 3) {
        const float *from = p->planes + (3 * j + i) * p->plane + column;
        vector v = load_some(from, some);
        __builtin_prefetch(from + LANES, 0, 2);
        sum = (pair){fused(v, all(p->mix[i][0]), sum.re), fused(v, all(-p->mix[i][1]), sum.im)};
      }
      z[j] = sum;
    }
    fft(z, p);
    moment m = first_moment(p);
    for (long t = 0; t < p->length; t++, m = next_moment(p, m)) {
      float *to = p->signal + t * p->signal_row + column;
      __builtin_prefetch(to + LANES, 1, 2);
      store_some(to, some, turn(z[p->order[m.at]], p->turns, m.at + m.quarter * p->bins).re);
    }
  }
}
