package classic

// cacheBytes bounds the memory of one rowCache. It holds the whole matrix of
// up to 5,792 samples.
const cacheBytes = 128 << 20

// A rowCache computes the rows of a matrix when they are first needed, and
// forgets the oldest when it is full. A row once returned is never overwritten.
type rowCache struct {
	compute func(i int) []float32
	rows    [][]float32
	held    []int // oldest first
	limit   int
}

// newRowCache returns the cache of an n × n matrix.
func newRowCache(n int, compute func(i int) []float32) *rowCache {
	return &rowCache{compute: compute, rows: make([][]float32, n), limit: max(2, cacheBytes/4/n)}
}

func (c *rowCache) row(i int) []float32 {
	if c.rows[i] == nil {
		if len(c.held) == c.limit {
			c.rows[c.held[0]], c.held = nil, c.held[1:]
		}
		c.rows[i], c.held = c.compute(i), append(c.held, i)
	}
	return c.rows[i]
}

// A space is a set of scaled training inputs, with their distances and dot
// products. Kernels, folds and neighbours all read from the same one.
type space struct {
	scaler   scaler
	x        [][]float32
	measures [2]*rowCache // by measure
}

func newSpace(x [][]float32, standardise bool) *space {
	s := &space{scaler: newScaler(x, standardise)}
	s.x = s.scaler.applyAll(x)
	all := newPoints(s.x, len(x[0]))
	for m := range s.measures {
		s.measures[m] = newRowCache(len(x), func(i int) []float32 {
			row := make([]float32, all.padded())
			all.compare([][]float32{row}, s.x[i:i+1], measure(m))
			return row[:len(x)]
		})
	}
	return s
}
