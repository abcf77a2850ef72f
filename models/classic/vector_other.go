//go:build !amd64 || purego

package classic

func comparePanel(dst *[lanes]float32, panel, q []float32, m measure) {
	comparePanelPortable(dst, panel, q, m)
}

func addScaled(dst []float64, a float64, x []float32) { addScaledPortable(dst, a, x) }

func dot4(x, rows []float64) [4]float64 { return dot4Portable(x, rows) }
