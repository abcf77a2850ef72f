package file

import (
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/mat"
)

const (
	matHeader    = 128 // bytes
	maxVariables = 4096
	minSamples   = 16 // a shorter vector is more likely a setting than a signal
)

// hasMATHeader reports whether head starts with the header of a MAT-file: a text,
// and then the version and the mark of the byte order.
func hasMATHeader(head []byte) bool {
	return len(head) >= matHeader && isText(head[:8]) && slices.Contains([]string{"\x00\x01IM", "\x01\x00MI", "\x00\x02IM"}, string(head[matHeader-4:matHeader]))
}

func openMAT(s *source) (*contents, error) {
	if _, err := mat.Parse(s.path, s.head[:min(len(s.head), matHeader)]); err != nil {
		return nil, err // before a large file of another version is read
	}
	data, err := s.all()
	if err != nil {
		return nil, err
	}
	f, err := mat.Parse(s.path, data)
	if err != nil {
		return nil, err
	}
	c, w := &contents{format: "MAT v5", warnings: f.Warnings}, &workspace{numbers: map[string]float64{}}
	if len(f.Variables) > maxVariables {
		c.warnings = append(c.warnings, fmt.Sprintf("only the first %d of its %d variables are read", maxVariables, len(f.Variables)))
		f.Variables = f.Variables[:maxVariables]
	}
	var containers []string
	for _, v := range f.Variables {
		if v.Numeric {
			c.channels = append(c.channels, w.add(f, v)...)
		} else if v.Class == "struct" || v.Class == "cell" {
			containers = append(containers, v.Name)
		}
	}
	if len(containers) > 0 {
		text := fmt.Sprintf("the structs and cells %.200s are not read; save their arrays as variables, as by save('new.mat', '-struct', 'name')", strings.Join(containers, ", "))
		if c.warnings = append(c.warnings, text); len(c.channels) == 0 {
			return nil, fmt.Errorf("the file holds no signal: %s", text)
		}
	}
	return c, nil
}

// readMatrix returns a variable as it is stored, which is transposed.
func readMatrix(f *mat.File, name string) (matrix, error) {
	a, err := f.Read(name)
	if err != nil {
		return matrix{}, err
	}
	shape := slices.Clone(a.Dims)
	slices.Reverse(shape)
	m, err := newMatrix(shape, a.Real, a.Imag)
	if err != nil {
		return matrix{}, fmt.Errorf("variable %q: %w", name, shapeError(a.Dims))
	}
	return m, nil
}

// add notes a variable that may describe others, and returns its channels. A
// radar's frames are left in the file until they are asked for.
func (w *workspace) add(f *mat.File, v mat.Variable) []channel {
	long := slices.DeleteFunc(slices.Clone(v.Dims), func(d int) bool { return d == 1 })
	switch {
	case slices.Contains(long, 0):
		return nil
	case len(long) == 0:
		if a, err := f.Read(v.Name); err == nil && finite(a.Real[0]) {
			w.numbers[plain(v.Name)] = a.Real[0]
		}
		return nil
	case v.Complex || len(long) > 2 || len(long) == 2 && slices.Min(long) > maxColumns:
		return []channel{{name: v.Name, load: func() (*Signal, error) {
			m, err := readMatrix(f, v.Name)
			if err != nil {
				return nil, err
			}
			return w.frames(m), nil
		}}}
	}
	m, err := readMatrix(f, v.Name)
	if err != nil {
		return []channel{{name: v.Name, load: func() (*Signal, error) { return nil, err }}}
	}
	var channels []channel
	traces := m.traces()
	for i, x := range traces {
		name := v.Name
		if len(traces) > 1 {
			name = fmt.Sprintf("%s:%d", name, i+1)
		} else if isAxis(x) {
			w.axes = append(w.axes, namedAxis{plain(name), x})
		}
		ch := column(name, x, w.time)
		ch.aside = ch.aside || len(x) < minSamples || v.Class == "logical"
		channels = append(channels, ch)
	}
	return channels
}
