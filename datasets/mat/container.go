package mat

import (
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// The limits of a file's structs and cells.
const (
	maxInflated = 2 << 30 // bytes, of all together
	maxMembers  = 1 << 20
	maxDepth    = 16
	maxNames    = 1 << 20 // bytes in a struct's list of fields

	// minStack is the fewest elements that are taken as the frames of one array.
	minStack = 64
)

// Flatten returns a File in which each struct and cell array gives way to the
// variables inside it, named as MATLAB would index them: "rec.belt", "trials{2}",
// "runs(3).fs". It holds those that are compressed in memory, up to 2 GiB.
//
// A cell array of texts stays one variable, for [File.Text]. The elements of an
// array of 64 or more that are all alike are stacked along a last dimension, as
// "frames{:}" or "frames(:).iq". Damage is a warning, and spares what precedes it.
func (f *File) Flatten() *File {
	w := walker{file: &File{name: f.name, Warnings: slices.Clone(f.Warnings)}, bytes: maxInflated, members: maxMembers}
	for _, v := range f.Variables {
		w.at = v.stored.at
		for _, member := range w.flatten(v, 0) {
			member.Name, member.stored.at = v.Name+member.Name, w.at
			w.file.Variables = append(w.file.Variables, member)
		}
	}
	return w.file
}

// A walker goes through the containers of a file, within its limits.
type walker struct {
	file           *File
	at             int // of the variable that it is in
	bytes, members int // that are left
}

// flatten returns what v holds, each named by the index that leads to it from v.
func (w *walker) flatten(v Variable, depth int) (inside []Variable) {
	if v.Name = ""; v.Class != "struct" && v.Class != "cell" {
		return []Variable{v}
	}
	elements, err := w.elements(v, depth)
	if err != nil {
		w.file.warn(w.at, fmt.Errorf("the rest of a %s is not read: %w", v.Class, err))
	}
	index := "(%v)"
	if v.Class == "cell" {
		if index = "{%v}"; len(elements) > 0 && !slices.ContainsFunc(elements, func(e []Variable) bool { return len(e) != 1 || e[0].Name != "" || e[0].Class != "char" }) {
			v.parts = storedAt(elements, 0)
			return []Variable{v}
		}
	}
	if stack := stacked(elements); stack != nil {
		return prefixed(fmt.Sprintf(index, ":"), stack)
	}
	if v.Class == "struct" && len(elements) == 1 {
		return elements[0]
	}
	for i, e := range elements {
		inside = append(inside, prefixed(fmt.Sprintf(index, i+1), e)...)
	}
	return inside
}

func prefixed(prefix string, variables []Variable) []Variable {
	for i := range variables {
		variables[i].Name = prefix + variables[i].Name
	}
	return variables
}

func storedAt(elements [][]Variable, i int) (parts []element) {
	for _, e := range elements {
		parts = append(parts, e[i].stored)
	}
	return parts
}

// stacked returns a variable for each numeric one that all of many elements hold
// in one size, or nil if the elements are few or differ.
func stacked(elements [][]Variable) (stack []Variable) {
	alike := func(a, b Variable) bool {
		return a.Name == b.Name && a.Numeric == b.Numeric && (!a.Numeric || slices.Equal(a.Dims, b.Dims) && a.parts == nil && b.parts == nil)
	}
	if len(elements) < minStack || slices.ContainsFunc(elements, func(e []Variable) bool { return !slices.EqualFunc(e, elements[0], alike) }) {
		return nil
	}
	for i, v := range elements[0] {
		if v.Numeric {
			v.Dims, v.parts = append(slices.Clone(v.Dims), len(elements)), storedAt(elements, i)
			v.Complex = slices.ContainsFunc(elements, func(e []Variable) bool { return e[i].Complex })
			stack = append(stack, v)
		}
	}
	return stack
}

// elements returns the flattened contents of each element of a container. With
// an error, it returns those before the fault.
func (w *walker) elements(v Variable, depth int) (elements [][]Variable, err error) {
	if depth >= maxDepth {
		return nil, fmt.Errorf("it lies over %d levels deep", maxDepth)
	}
	e, err := w.inflate(v.stored)
	if err != nil {
		return nil, err
	}
	_, s, err := e.open()
	fields := []string{""}
	if err == nil && v.Class == "struct" {
		fields, err = s.fieldNames()
	}
	if err != nil || len(fields) == 0 {
		return nil, err
	}
	for n, at := 0, len(e.body)-s.r.(*bytes.Reader).Len()+int(s.padding); at < len(e.body); n++ {
		stored, err := elementAt(e.body, at, e.order)
		if w.members--; w.members < 0 {
			err = fmt.Errorf("the file's structs and cells pass the limit of %d members", maxMembers)
		}
		member := Variable{Class: "double", Dims: []int{0, 0}} // which an empty element stands for
		if err == nil && len(stored.body) > 0 {
			member, _, err = stored.open()
		}
		if err != nil {
			return elements, err
		}
		if n%len(fields) == 0 {
			elements = append(elements, nil)
		}
		last := &elements[len(elements)-1]
		*last = append(*last, prefixed(fields[n%len(fields)], w.flatten(member, depth+1))...)
		at += tagSize + len(stored.body)
	}
	return elements, nil
}

// inflate returns e as it would be stored without compression.
func (w *walker) inflate(e element) (element, error) {
	if !e.compressed {
		return e, nil
	}
	r, err := zlib.NewReader(bytes.NewReader(e.body))
	if err != nil {
		return e, err
	}
	data, err := io.ReadAll(io.LimitReader(r, int64(w.bytes)+1))
	if w.bytes -= len(data); w.bytes < 0 {
		return e, fmt.Errorf("the file's structs and cells inflate to over %d GiB; save their arrays as variables", maxInflated>>30)
	} else if err != nil && (!e.cut || !ended(err)) {
		return e, err
	}
	if e, err = elementAt(data, 0, e.order); err == nil && e.compressed {
		err = errors.New("it is compressed twice")
	}
	return e, err
}

// fieldNames reads the names of a struct's fields, each with a dot before it.
func (s *stream) fieldNames() (names []string, err error) {
	b, err := s.field("length of names")
	if err != nil {
		return nil, err
	}
	if len(b) != 4 {
		return nil, fmt.Errorf("it has %d bytes for the length of its names", len(b))
	}
	length := min(s.order.Uint32(b), maxField)
	if _, b, err = s.data("names", maxNames); err != nil {
		return nil, err
	}
	for name := range slices.Chunk(b, max(int(length), 1)) {
		text, _, _ := strings.Cut(string(name), "\x00")
		names = append(names, "."+text)
	}
	return names, nil
}
