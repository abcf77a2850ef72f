// Package modelfile is the envelope of a saved model. A file holds, in order:
//
//   - the line "respbench model 1", whose number is the format;
//   - one line of JSON, with the model's kind, its description and the lengths of its arrays;
//   - the arrays, as little-endian float32;
//   - the CRC-32 (IEEE) of all that, little-endian.
//
// Users keep these files, so every release reads every earlier format. A change
// that an older release would misread takes the next number.
package modelfile

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"strconv"
)

const (
	magic  = "respbench model "
	format = 1
)

// A File is a saved model that has passed its checksum.
type File struct {
	Kind   string          `json:"kind"`
	Model  json.RawMessage `json:"model"`
	Sizes  []int           `json:"arrays"`
	Arrays [][]float32     `json:"-"` // all finite
}

// Write saves a model of the given kind: a description that marshals to JSON, and arrays.
func Write(w io.Writer, kind string, description any, arrays ...[]float32) error {
	model, err := json.Marshal(description)
	if err != nil {
		return err
	}
	f := File{Kind: kind, Model: model, Sizes: []int{}}
	for _, a := range arrays {
		f.Sizes = append(f.Sizes, len(a))
	}
	header, err := json.Marshal(f)
	if err != nil {
		return err
	}
	data := fmt.Appendf(nil, "%s%d\n%s\n", magic, format, header)
	for _, a := range arrays {
		for _, v := range a {
			data = binary.LittleEndian.AppendUint32(data, math.Float32bits(v))
		}
	}
	_, err = w.Write(binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
	return err
}

// Read reads r to its end. What it allocates is in proportion to what r holds.
func Read(r io.Reader) (*File, error) {
	data := make([]byte, len(magic))
	if _, err := io.ReadFull(r, data); err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, err
	}
	if string(data) != magic {
		return nil, errors.New("not a saved model of respbench")
	}
	data, err := io.ReadAll(io.MultiReader(bytes.NewReader(data), r))
	if err != nil {
		return nil, err
	}
	number, body, _ := bytes.Cut(data[len(magic):], []byte("\n"))
	switch version, err := strconv.Atoi(string(number)); {
	case err != nil || version < 1:
		return nil, Damaged("it gives no format")
	case version > format:
		return nil, fmt.Errorf("the model is saved in format %d, and this release reads up to format %d: use a newer respbench", version, format)
	}
	end := len(data) - crc32.Size
	if len(body) < crc32.Size || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, Damaged("it is cut short or altered, and fails its checksum")
	}
	header, values, _ := bytes.Cut(body[:len(body)-crc32.Size], []byte("\n"))
	f := new(File)
	if err := json.Unmarshal(header, f); err != nil {
		return nil, Damaged("%v", err)
	}
	return f, f.readArrays(values)
}

// ReadKind is [Read] and [File.Describe] for a model that must be of the given kind.
func ReadKind(r io.Reader, kind string, description any) (*File, error) {
	f, err := Read(r)
	if err != nil {
		return nil, err
	}
	if f.Kind != kind {
		return nil, fmt.Errorf("the saved model is of kind %q, and not %q", f.Kind, kind)
	}
	return f, f.Describe(description)
}

func (f *File) readArrays(values []byte) error {
	for i, size := range f.Sizes {
		if size < 0 || size > len(values)/4 {
			return Damaged("array %d is to hold %d values, and %d are left", i+1, size, len(values)/4)
		}
		a := make([]float32, size)
		for j := range a {
			a[j] = math.Float32frombits(binary.LittleEndian.Uint32(values[4*j:]))
			if !(math.Abs(float64(a[j])) <= math.MaxFloat32) {
				return Damaged("array %d holds %v", i+1, a[j])
			}
		}
		f.Arrays, values = append(f.Arrays, a), values[4*size:]
	}
	if len(values) > 0 {
		return Damaged("%d bytes follow its last array", len(values))
	}
	return nil
}

// Describe unmarshals the model's description into v.
func (f *File) Describe(v any) error {
	if err := json.Unmarshal(f.Model, v); err != nil {
		return Damaged("%v", err)
	}
	return nil
}

// Damaged returns the error for a file that no release wrote.
func Damaged(format string, args ...any) error {
	return fmt.Errorf("the saved model is damaged: "+format, args...)
}
