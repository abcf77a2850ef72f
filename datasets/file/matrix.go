package file

import (
	"fmt"
	"slices"

	"github.com/respbench/respbench/datasets/internal/clock"
)

// A matrix is an array of up to two dimensions, in row-major order. A vector has one column.
type matrix struct {
	rows, columns int
	re, im        []float64
}

// transposed returns a copy with rows and columns exchanged.
func (m matrix) transposed() matrix {
	turn := func(x []float64) []float64 {
		turned := slices.Clone(x)
		for i, value := range x {
			turned[i%m.columns*m.rows+i/m.columns] = value
		}
		return turned
	}
	return matrix{m.columns, m.rows, turn(m.re), turn(m.im)}
}

// framesAcross reports whether time runs along the rows. The shape suggests so
// if they are much the longer side, and the values may overrule it: a room
// changes little from frame to frame, and much from bin to bin.
func (m matrix) framesAcross() bool {
	var down, across float64
	for _, x := range [][]float64{m.re, m.im} {
		for i := m.columns; i < len(x); i++ {
			d, a := x[i]-x[i-m.columns], x[i]-x[i-1]
			if i%m.columns > 0 && finite(d+a) {
				down, across = down+d*d, across+a*a
			}
		}
	}
	switch {
	case m.rows >= m.columns:
		return down > 100*across && m.columns > maxColumns
	case 2*m.rows > m.columns:
		return down > 4*across
	}
	return 4*down >= across || m.rows <= maxColumns
}

// signal returns the rows as frames, sharing the memory of a real matrix.
func (m matrix) signal() *Signal {
	switch {
	case m.im != nil:
		return &Signal{Baseband: rows(join(m.re, m.im), m.columns)}
	case m.columns == 1:
		return &Signal{Trace: m.re}
	}
	return &Signal{RF: rows(m.re, m.columns)}
}

// oriented returns the signal of a matrix that has no axes.
func (m matrix) oriented() *Signal {
	if m.columns == 1 || !m.framesAcross() {
		return m.signal()
	}
	s := m.transposed().signal()
	s.warn("the %d × %d matrix is read as bins × frames, since time seems to run along its rows", m.rows, m.columns)
	return s
}

// frames returns the signal of a radar's matrix, turned so that it fits the file's
// axes, or else as its values say. Columns at its edges that only rise are no
// range bins: they are left out, and returned as the axes that they may be.
func (m matrix) frames(fits func(frames, bins int) bool) (s *Signal, axes []clock.Axis) {
	if m.columns == 1 {
		return m.signal(), nil
	}
	m, axes = m.withoutAxes("column")
	turned, rows := m.transposed().withoutAxes("row")
	if axes = append(axes, rows...); rows != nil {
		m = turned.transposed()
	}
	switch {
	case fits(m.rows, m.columns):
		s = m.signal()
	case fits(m.columns, m.rows):
		s = turned.signal()
	default:
		s = m.oriented()
	}
	for _, a := range axes {
		s.warn("%s of the matrix only rises, as a clock or an axis does, and is left out of the frames", a.Name)
	}
	frames, _ := s.shape()
	return s, slices.DeleteFunc(axes, func(a clock.Axis) bool { return len(a.Times) != frames })
}

// withoutAxes takes off the columns at either edge that only rise, if they are
// few. noun is what they are called.
func (m matrix) withoutAxes(noun string) (rest matrix, axes []clock.Axis) {
	const most = 3
	if m.rows < minSamples || m.columns <= maxColumns {
		return m, nil
	}
	rising := func(first, step int) (found []clock.Axis) {
		for k := first; len(found) <= most; k += step {
			a := clock.Axis{Name: fmt.Sprint(noun, " ", k+1)}
			for i := k; i < len(m.re) && (m.im == nil || m.im[i] == 0); i += m.columns {
				a.Times = append(a.Times, m.re[i])
			}
			if len(a.Times) < m.rows || !clock.IsAxis(clock.Axis{Times: a.Times}, true) || !mostlyRises(a.Times) {
				return found
			}
			found = append(found, a)
		}
		return nil // the whole room drifts
	}
	left, right := rising(0, 1), rising(m.columns-1, -1)
	if axes = slices.Concat(left, right); axes == nil {
		return m, nil
	}
	crop := func(x []float64) (kept []float64) {
		for row := range slices.Chunk(x, m.columns) {
			kept = append(kept, row[len(left):m.columns-len(right)]...)
		}
		return kept
	}
	return matrix{m.rows, m.columns - len(axes), crop(m.re), crop(m.im)}, axes
}

// mostlyRises reports whether x falls at no more than one step in fifty, as a clock
// does that is set back or starts again. A bin that drifts has noise as well.
func mostlyRises(x []float64) bool {
	falls := 0
	for i := 1; i < len(x); i++ {
		if x[i] < x[i-1] {
			falls++
		}
	}
	return falls <= len(x)/50
}

// traces returns the signals that lie side by side in m, and run along its longer side.
func (m matrix) traces() [][]float64 {
	if m.columns == 1 {
		return [][]float64{m.re}
	} else if m.rows >= m.columns {
		m = m.transposed()
	}
	return rows(m.re, m.columns)
}
