package file

import (
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/mat"
)

const matHeader = 128 // bytes

// hasMATHeader reports whether head starts with the header of a MAT-file: a text,
// and then the version and the mark of the byte order.
func hasMATHeader(head []byte) bool {
	return len(head) >= matHeader && isText(head[:8]) && slices.Contains([]string{"\x00\x01IM", "\x01\x00MI", "\x00\x02IM"}, string(head[matHeader-4:matHeader]))
}

func openMAT(s *source, o Options) (*contents, error) {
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
	f = f.Flatten()
	c := &contents{format: "MAT v5", warnings: f.Warnings}
	var variables []variable
	var objects []string
	for _, v := range f.Variables[:c.limit(len(f.Variables))] {
		switch {
		case v.Numeric:
			variables = append(variables, variable{name: v.Name, shape: v.Dims, complex: v.Complex, logical: v.Class == "logical", read: func() (tensor, error) {
				a, err := f.Read(v.Name)
				if err != nil {
					return tensor{}, err
				}
				return newTensor(a.Dims, true, a.Real, a.Imag), nil
			}})
		case v.Class == "opaque", v.Class == "object", v.Class == "sparse":
			objects = append(objects, v.Name)
		default:
			if text, err := f.Text(v.Name); err == nil && len(text) > 0 {
				variables = append(variables, variable{name: v.Name, text: text})
			}
		}
	}
	if objects != nil {
		c.warnings = append(c.warnings, fmt.Sprintf("objects, such as tables and time series, and sparse arrays are not read (%.200s); "+
			"save their numbers as plain arrays, as by table2array or full", strings.Join(objects, ", ")))
	}
	return c, c.addVariables(variables, o)
}
