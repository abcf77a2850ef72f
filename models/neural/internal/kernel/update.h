// The optimisers' updates, in place and in one pass over memory.

enum { AHEAD = 768 }; // the processor fetches nothing beyond a page by itself

KERNEL(update)(const update_args *args) {
  const update_args p = *args;
  for (long i = 0; i < p.n; i += LANES) {
    span some = first(p.n - i);
    __builtin_prefetch(p.w + i + AHEAD, 1, 2);
    __builtin_prefetch(p.m + i + AHEAD, 1, 2);
    if (p.v) __builtin_prefetch(p.v + i + AHEAD, 1, 2);
    vector w = load_some(p.w + i, some), m = load_some(p.m + i, some) * all(p.inertia);
    vector g = fused(w, all(p.decay), load_some(p.g + i, some));
    if (p.v) {
      vector v = fused(g * g, all(1 - p.beta2), load_some(p.v + i, some) * all(p.beta2));
      m = fused(g, all(1 - p.inertia), m);
      w -= m * all(p.rate) / (root(v) + all(p.epsilon));
      store_some(p.v + i, some, v);
    } else {
      m += g;
      w = fused(m, all(-p.rate), w);
    }
    store_some(p.m + i, some, m);
    store_some(p.w + i, some, w);
  }
}
