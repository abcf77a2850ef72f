//go:build !purego

package classic

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func comparePanel(dst *[lanes]float32, panel, q []float32, m measure) {
	switch {
	case !hasAVX2:
		comparePanelPortable(dst, panel, q, m)
	case m == dotProduct:
		dotsAVX2(dst, &panel[0], &q[0], len(q))
	default:
		distancesAVX2(dst, &panel[0], &q[0], len(q))
	}
}

func addScaled(dst []float64, a float64, x []float32) {
	x = x[:len(dst)]
	if n := len(dst) &^ 7; hasAVX2 && n > 0 {
		addScaledAVX2(&dst[0], a, &x[0], n)
		dst, x = dst[n:], x[n:]
	}
	addScaledPortable(dst, a, x)
}

//go:noescape
func dotsAVX2(dst *[lanes]float32, panel, q *float32, features int)

//go:noescape
func distancesAVX2(dst *[lanes]float32, panel, q *float32, features int)

// addScaledAVX2 needs n to be a positive multiple of 8.
//
//go:noescape
func addScaledAVX2(dst *float64, a float64, x *float32, n int)
