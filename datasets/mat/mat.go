// Package mat reads the numeric arrays of MATLAB's level 5 MAT-files, which
// "save -v6", "save -v7" and scipy.io.savemat write: compressed or not, in
// either byte order, real or complex.
//
// [File.Flatten] lists what structs and cells hold, and [File.Text] reads text.
// Objects and sparse arrays are listed but not read. An array is decoded only
// when it is asked for, so a damaged one does not spoil the others. Memory
// follows the bytes that the file really holds, never the sizes that it claims.
package mat

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"strings"
)

const headerSize = 128

// A File is a MAT-file whose variables have been listed.
type File struct {
	Variables []Variable // in the file's order
	Warnings  []string   // parts of the file that could not be listed

	name string
}

// A Variable describes one variable of a file.
type Variable struct {
	Name    string
	Class   string // as MATLAB names it: "double", "int16", "logical", "cell", ...
	Dims    []int  // rows, columns and so on; nil for an opaque object
	Numeric bool   // whether [File.Read] can read it
	Complex bool

	stored element
	parts  []element // of a stack, or of a cell array of texts
}

// ReadFile lists the variables of the file at path, which it holds in memory.
func ReadFile(path string) (*File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse lists the variables in data, which it keeps. name is for messages.
// Damage is a warning as long as one variable can be listed.
func Parse(name string, data []byte) (*File, error) {
	order, err := byteOrder(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	f := &File{name: name}
	for at := headerSize; at < len(data); {
		e, err := elementAt(data, at, order)
		if err != nil {
			f.warn(at, err)
			break
		}
		switch v, _, err := e.open(); {
		case err != nil:
			f.warn(at, err)
		case v.Name != "": // MATLAB keeps its objects' innards in a nameless variable
			f.Variables = append(f.Variables, v)
			if e.cut {
				f.warn(at, fmt.Errorf("the file ends within variable %q", v.Name))
			}
		}
		at += tagSize + len(e.body)
	}
	if len(f.Variables) == 0 && len(f.Warnings) > 0 {
		return nil, errors.New(f.Warnings[0])
	}
	return f, nil
}

func (f *File) warn(at int, err error) {
	const most = 20
	if len(f.Warnings) < most {
		f.Warnings = append(f.Warnings, fmt.Sprintf("%s: byte %d: %v", f.name, at, err))
	}
}

// Read decodes the named numeric variable. Its error for any other name lists
// the numeric variables.
func (f *File) Read(name string) (*Array, error) {
	var numeric []string
	cause := fmt.Sprintf("no variable %q", name)
	for _, v := range f.Variables {
		switch {
		case v.Name == name && v.Numeric:
			a, err := v.array()
			if err != nil {
				return nil, fmt.Errorf("%s: byte %d: variable %q: %w", f.name, v.stored.at, name, err)
			}
			return a, nil
		case v.Name == name:
			cause = fmt.Sprintf("variable %q is of class %s, not a full numeric array", name, v.Class)
		case v.Numeric:
			numeric = append(numeric, v.Name)
		}
	}
	if numeric == nil {
		return nil, fmt.Errorf("%s: %s; the file has no numeric array", f.name, cause)
	}
	return nil, fmt.Errorf("%s: %s; choose from %s", f.name, cause, strings.Join(numeric, ", "))
}

// byteOrder checks the file's header, and says what else the file is if it can.
func byteOrder(data []byte) (binary.ByteOrder, error) {
	const convert = "load it in MATLAB or Octave and write it again with save('new.mat', '-v7')"
	if bytes.HasPrefix(data, []byte("\x89HDF\r\n\x1a\n")) {
		return nil, errors.New("an HDF5 file, which cannot be read; read its arrays with h5py and write them with scipy.io.savemat")
	}
	if len(data) >= headerSize {
		switch string(data[headerSize-4 : headerSize]) { // the version, then "MI" as a number
		case "\x00\x01IM":
			return binary.LittleEndian, nil
		case "\x01\x00MI":
			return binary.BigEndian, nil
		case "\x00\x02IM", "\x02\x00MI":
			return nil, errors.New("a MAT v7.3 (HDF5) file, which cannot be read; " + convert)
		}
	}
	if isVersion4(data) {
		return nil, errors.New("a MAT v4 file, which cannot be read; " + convert)
	}
	return nil, errors.New("not a MAT v5 file: it lacks the 128-byte header")
}

// isVersion4 looks for five words: a type of four decimal digits, rows, columns,
// a complex flag and the length of a name.
func isVersion4(data []byte) bool {
	if len(data) < 20 {
		return false
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		kind, imaginary, name := order.Uint32(data), order.Uint32(data[12:]), order.Uint32(data[16:])
		if kind < 5000 && imaginary <= 1 && name > 0 && name < 256 {
			return true
		}
	}
	return false
}
