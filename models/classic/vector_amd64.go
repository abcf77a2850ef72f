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

func dot4(x, rows []float64) (dots [4]float64) {
	n := len(x) &^ 7
	if !hasAVX2 || n == 0 {
		return dot4Portable(x, rows)
	}
	rows = rows[:4*len(x)]
	dot4AVX2(&dots, &x[0], &rows[0], len(x), n)
	for k := range dots {
		for i := n; i < len(x); i++ {
			dots[k] += x[i] * rows[k*len(x)+i]
		}
	}
	return dots
}

// dot4AVX2 needs n to be a positive multiple of 8.
//
//go:noescape
func dot4AVX2(dst *[4]float64, x, rows *float64, stride, n int)

//go:noescape
func dotsAVX2(dst *[lanes]float32, panel, q *float32, features int)

//go:noescape
func distancesAVX2(dst *[lanes]float32, panel, q *float32, features int)

// addScaledAVX2 needs n to be a positive multiple of 8.
//
//go:noescape
func addScaledAVX2(dst *float64, a float64, x *float32, n int)
