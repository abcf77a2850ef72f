package classic

// lanes is the number of points in a panel.
const lanes = 64

// points holds vectors in the order in which vector instructions compare them
// with a query: in panels of lanes points, and feature by feature in a panel.
type points struct {
	n, features int
	panels      []float32
}

func newPoints(x [][]float32, features int) points {
	p := points{n: len(x), features: features}
	p.panels = make([]float32, p.padded()*features)
	for i, row := range x {
		lane := p.panels[i/lanes*lanes*features+i%lanes:]
		for j, v := range row {
			lane[j*lanes] = v
		}
	}
	return p
}

// padded returns the number of points, rounded up to whole panels.
func (p points) padded() int { return (p.n + lanes - 1) / lanes * lanes }

// A measure is a way to compare two vectors.
type measure int

const (
	squaredDistance measure = iota
	dotProduct
)

// compare returns the measure between q and each point. It writes to dst,
// which must have room for p.padded() values.
func (p points) compare(dst, q []float32, m measure) []float32 {
	dst = dst[:p.padded()]
	for i := 0; i < p.n; i += lanes {
		comparePanel((*[lanes]float32)(dst[i:]), p.panels[i*p.features:(i+lanes)*p.features], q[:p.features], m)
	}
	return dst[:p.n]
}

func comparePanelPortable(dst *[lanes]float32, panel, q []float32, m measure) {
	for l := 0; l < lanes; l += 4 {
		var a, b, c, d float32
		if m == dotProduct {
			for j, v := range q {
				x := (*[4]float32)(panel[j*lanes+l:])
				a, b, c, d = a+x[0]*v, b+x[1]*v, c+x[2]*v, d+x[3]*v
			}
		} else {
			for j, v := range q {
				x := (*[4]float32)(panel[j*lanes+l:])
				e, f, g, h := x[0]-v, x[1]-v, x[2]-v, x[3]-v
				a, b, c, d = a+e*e, b+f*f, c+g*g, d+h*h
			}
		}
		dst[l], dst[l+1], dst[l+2], dst[l+3] = a, b, c, d
	}
}

// addScaledPortable adds a × x to dst.
func addScaledPortable(dst []float64, a float64, x []float32) {
	for i, v := range x[:len(dst)] {
		dst[i] += a * float64(v)
	}
}
