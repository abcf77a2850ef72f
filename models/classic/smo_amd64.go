//go:build !purego

package classic

// laneBests holds a best for each of four lanes. Lane l has the places l, l+4, ….
type laneBests struct {
	values [4]float64
	places [4]int
}

// merge returns the best of b and the lanes.
func (l *laneBests) merge(b best) best {
	for k, v := range l.values {
		if v > b.value || v == b.value && l.places[k] < b.place {
			b = best{v, l.places[k]}
		}
	}
	return b
}

func (a *activeSet) partner(up int, rowUp []float32) (best, float64) {
	b, n := best{place: -1}, len(a.index)&^3
	if !hasAVX2 || n == 0 {
		return a.partnerPortable(0, b, 0, up, rowUp)
	}
	var gains laneBests
	violation := partnerAVX2(&gains, a, up, &rowUp[0], minCurvature, n)
	return a.partnerPortable(n, gains.merge(b), violation, up, rowUp)
}

func (a *activeSet) descend(delta float64, rowUp, rowDown []float32) best {
	n := len(a.index) &^ 3
	if !hasAVX2 || n == 0 {
		return a.descendPortable(0, noneYet, delta, rowUp, rowDown)
	}
	var tops laneBests
	descendAVX2(&tops, a, delta, &rowUp[0], &rowDown[0], noneYet.value, n)
	return a.descendPortable(n, tops.merge(noneYet), delta, rowUp, rowDown)
}

// partnerAVX2 needs n to be a positive multiple of 4.
//
//go:noescape
func partnerAVX2(dst *laneBests, a *activeSet, up int, rowUp *float32, leastCurvature float64, n int) (violation float64)

// descendAVX2 needs n to be a positive multiple of 4.
//
//go:noescape
func descendAVX2(dst *laneBests, a *activeSet, delta float64, rowUp, rowDown *float32, lowest float64, n int)
