package classic

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// A grower grows trees from presorted columns. A node's samples fill the same
// span of every column, in order, so nothing is sorted twice.
//
// Impurities come from sums of φ(count) over the classes, with φ(c) = c² for
// Gini and c log c for entropy. φ is held in integers, so equal cuts tie exactly.
type grower struct {
	treeRules
	y        []int
	classes  int
	features []int     // the order in which they are tried
	phi      []int64   // by count
	inverse  []float64 // by count

	// A forest's trees try only so many features at each cut, drawn from rng.
	rng         *rand.Rand
	maxFeatures int

	columns     [][]entry
	nodes       []node
	left, right []int // class counts during a scan
	goesLeft    []uint8
	spare       []entry
}

// A bud is a leaf that could be cut.
type bud struct {
	node, depth     int
	start, cut, end int // the span, and where the feature's column is cut
	feature         int
	gain            float64
}

func newGrower(t models.Training, rules treeRules) *grower {
	n := len(t.Train.Y)
	g := &grower{
		treeRules: rules, y: t.Train.Y, classes: t.Classes,
		features: seed.Rand(t.Seed, "tree").Perm(t.Size()),
		phi:      make([]int64, n+1), inverse: make([]float64, n+1),
		left: make([]int, t.Classes), right: make([]int, t.Classes),
		goesLeft: make([]uint8, n), spare: make([]entry, n),
	}
	for c := 1; c <= n; c++ {
		g.phi[c], g.inverse[c] = int64(c)*int64(c), 1/float64(c)
		if rules.criterion == Entropy {
			g.phi[c] = int64(float64(c) * math.Log(float64(c)) * (1 << 30))
		}
	}
	return g
}

// grow returns the tree of the samples in columns, which it reorders.
func (g *grower) grow(ctx context.Context, columns [][]entry) ([]node, error) {
	g.columns, g.nodes = columns, nil
	buds := g.addLeaf(nil, 0, len(columns[0]), 0)
	for leaves := 1; len(buds) > 0 && leaves < g.maxLeaves; leaves++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := len(buds) - 1
		if g.maxLeaves < math.MaxInt {
			for i, b := range buds {
				if b.gain > buds[next].gain {
					next = i
				}
			}
		}
		b := buds[next]
		buds = slices.Delete(buds, next, next+1)
		n, column := &g.nodes[b.node], columns[b.feature]
		n.feature, n.left = b.feature, len(g.nodes)
		n.threshold = (float64(column[b.cut-1].value) + float64(column[b.cut].value)) / 2
		g.partition(b)
		buds = g.addLeaf(buds, b.start, b.cut, b.depth+1)
		buds = g.addLeaf(buds, b.cut, b.end, b.depth+1)
	}
	return g.nodes, nil
}

// addLeaf makes a leaf of a span, and adds its best cut, if any, to buds.
func (g *grower) addLeaf(buds []bud, start, end, depth int) []bud {
	counts, n := make([]float64, g.classes), end-start
	for _, e := range g.columns[0][start:end] {
		counts[g.y[e.sample]]++
	}
	g.nodes = append(g.nodes, node{counts: counts})
	if depth >= g.maxDepth || n/2 < g.minLeaf || slices.Contains(counts, float64(n)) {
		return buds
	}
	var sum int64
	for _, c := range counts {
		sum += g.phi[int(c)]
	}
	b := bud{node: len(g.nodes) - 1, depth: depth, start: start, end: end}
	best := math.Inf(-1)
	for _, j := range g.candidates(start, end) {
		for c, count := range counts {
			g.left[c], g.right[c] = 0, int(count)
		}
		if cut, purity := g.scan(g.columns[j][start:end], sum, best); cut > 0 {
			b.feature, b.cut, best = j, start+cut, purity
		}
	}
	if b.cut == 0 {
		return buds
	}
	b.gain = best - g.purity(sum, n)
	return append(buds, b)
}

// candidates returns the features to try on a span.
func (g *grower) candidates(start, end int) []int {
	if g.rng == nil {
		return g.features
	}
	f, drawn := g.features, 0
	for left := len(f); drawn < min(left, g.maxFeatures); {
		i := drawn + g.rng.IntN(left-drawn)
		if column := g.columns[f[i]]; column[start].value == column[end-1].value {
			left--
			f[i], f[left] = f[left], f[i]
		} else {
			f[i], f[drawn] = f[drawn], f[i]
			drawn++
		}
	}
	return f[:drawn]
}

// purity returns, for n samples whose φ add up to sum, −n × their impurity, up
// to a factor and a term that no cut changes.
func (g *grower) purity(sum int64, n int) float64 {
	if g.criterion == Entropy {
		return float64(sum - g.phi[n])
	}
	return float64(sum) * g.inverse[n]
}

// scan returns the cut of column whose sides' purities have the greatest sum,
// and that sum, or cut 0 if none exceeds best.
func (g *grower) scan(column []entry, sum int64, best float64) (int, float64) {
	y, phi, inverse, left, right := g.y, g.phi, g.inverse, g.left, g.right
	entropy, n, cut := g.criterion == Entropy, len(column), 0
	sumLeft, sumRight := int64(0), sum
	for i, e := range column[:n-g.minLeaf] {
		c := y[e.sample]
		l, r := left[c], right[c]
		left[c], right[c] = l+1, r-1
		var purity float64 // g.purity of both sides, spelt out for speed
		if entropy {
			sumLeft += phi[l+1] - phi[l]
			sumRight += phi[r-1] - phi[r]
			purity = float64(sumLeft + sumRight - phi[i+1] - phi[n-i-1])
		} else {
			sumLeft += int64(2*l + 1)
			sumRight -= int64(2*r - 1)
			purity = float64(float64(sumLeft)*inverse[i+1]) + float64(float64(sumRight)*inverse[n-i-1])
		}
		if purity > best && i+1 >= g.minLeaf && e.value < column[i+1].value {
			cut, best = i+1, purity
		}
	}
	return cut, best
}

// partition divides b's span of every column at the cut, keeping the order.
func (g *grower) partition(b bud) {
	goesLeft, spare := g.goesLeft, g.spare
	for i, e := range g.columns[b.feature][b.start:b.end] {
		goesLeft[e.sample] = 0
		if b.start+i < b.cut {
			goesLeft[e.sample] = 1
		}
	}
	for _, column := range g.columns {
		span, l := column[b.start:b.end], 0
		for i, e := range span { // written to both sides, to spare a branch
			span[l], spare[i-l] = e, e
			l += int(goesLeft[e.sample])
		}
		copy(span[l:], spare)
	}
}
