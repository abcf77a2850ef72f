package mat

import (
	"fmt"
	"slices"
	"strings"
)

const (
	typeUTF8  = 16
	typeUTF16 = 17
	typeUTF32 = 18

	maxText = 1 << 20 // bytes
)

// Text returns the rows of the named char array, without the blanks that pad
// them. After [File.Flatten] it also takes a cell array of texts.
func (f *File) Text(name string) (rows []string, err error) {
	i := slices.IndexFunc(f.Variables, func(v Variable) bool {
		return v.Name == name && (v.Class == "char" || v.Class == "cell" && v.parts != nil)
	})
	if i < 0 {
		return nil, fmt.Errorf("%s: no variable %q holds text", f.name, name)
	}
	v := f.Variables[i]
	if v.parts == nil {
		rows, err = v.stored.text()
	}
	for i := 0; i < len(v.parts) && err == nil; i++ {
		var lines []string
		lines, err = v.parts[i].text()
		rows = append(rows, strings.Join(lines, " "))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: byte %d: variable %q: %w", f.name, v.stored.at, name, err)
	}
	return rows, nil
}

func (e element) text() ([]string, error) {
	v, s, err := e.open()
	if err != nil || slices.Contains(v.Dims, 0) {
		return nil, err
	}
	kind, b, err := s.data("text", maxText)
	if err != nil {
		return nil, err
	}
	var letters []rune
	switch kind {
	case typeUTF8:
		letters = []rune(string(b))
	case typeUTF16:
		kind = 4 // uint16
	case typeUTF32:
		kind = 6 // uint32
	}
	if width, decode := number(kind, s.order); width > 0 {
		for at := 0; at+width <= len(b); at += width {
			letters = append(letters, rune(decode(b[at:])))
		}
	}
	if len(letters) < v.Dims[0] {
		return nil, fmt.Errorf("it has %d letters for %d rows", len(letters), v.Dims[0])
	}
	rows := make([]string, v.Dims[0])
	for i := range rows {
		var row []rune
		for at := i; at < len(letters); at += len(rows) {
			row = append(row, letters[at])
		}
		rows[i] = strings.TrimRight(string(row), " \x00")
	}
	return rows, nil
}
