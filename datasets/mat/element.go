package mat

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// The types of data element that hold a variable.
const (
	typeMatrix     = 14
	typeCompressed = 15
)

const (
	tagSize  = 8
	maxField = 1024 // bytes in a variable's name or its list of dimensions
)

// The classes of array, by their numbers. Those from double to uint64 are numeric.
var classes = []string{1: "cell", "struct", "object", "char", "sparse", "double", "single",
	"int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "function_handle", "opaque"}

const (
	classDouble = 6
	classUint64 = 15
	classOpaque = 17
	flagLogical = 0x200
	flagComplex = 0x800
)

// An element is a variable as the file stores it.
type element struct {
	at         int // offset in the file
	order      binary.ByteOrder
	body       []byte
	compressed bool
	cut        bool // the file ends before the body does
}

func elementAt(data []byte, at int, order binary.ByteOrder) (element, error) {
	rest := data[at:]
	if len(rest) < tagSize {
		return element{}, fmt.Errorf("%d stray bytes at the end", len(rest))
	}
	kind, size := order.Uint32(rest), uint64(order.Uint32(rest[4:]))
	if kind != typeMatrix && kind != typeCompressed {
		return element{}, fmt.Errorf("the last %d bytes are not a variable", len(rest))
	}
	held := min(size, uint64(len(rest)-tagSize))
	return element{at, order, rest[tagSize : tagSize+held], kind == typeCompressed, held < size}, nil
}

// open reads the variable's description, and returns the stream of what follows.
func (e element) open() (Variable, *stream, error) {
	s := &stream{r: bytes.NewReader(e.body), order: e.order}
	v, err := s.describe(e.compressed)
	if ended(err) {
		err = errors.New("a variable ends before its name")
	}
	v.stored = e
	return v, s, err
}

func ended(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }

// A stream reads the fields of one variable in turn.
type stream struct {
	r       io.Reader
	order   binary.ByteOrder
	padding int64 // bytes between the last field and the next
}

func (s *stream) describe(compressed bool) (v Variable, err error) {
	if compressed {
		if s.r, err = zlib.NewReader(s.r); err != nil {
			return v, err
		}
		kind, _, err := s.tag()
		if err != nil {
			return v, err
		}
		if kind != typeMatrix {
			return v, fmt.Errorf("compressed data of type %d is not a variable", kind)
		}
		s.padding = 0 // the fields lie within this element, not after it
	}
	b, err := s.field("flags")
	if err != nil {
		return v, err
	}
	if len(b) != 8 {
		return v, fmt.Errorf("a variable has %d bytes of flags, not 8", len(b))
	}
	flags := s.order.Uint32(b)
	class := int(flags & 0xff)
	if class == 0 || class >= len(classes) {
		return v, fmt.Errorf("a variable has the unknown class %d", class)
	}
	v.Class, v.Complex = classes[class], flags&flagComplex != 0
	v.Numeric = class >= classDouble && class <= classUint64
	if v.Numeric && flags&flagLogical != 0 {
		v.Class = "logical"
	}
	if class != classOpaque {
		if v.Dims, err = s.dims(); err != nil {
			return v, err
		}
	}
	b, err = s.field("name")
	v.Name = string(b)
	return v, err
}

func (s *stream) dims() ([]int, error) {
	b, err := s.field("dimensions")
	if err != nil {
		return nil, err
	}
	if len(b) == 0 || len(b)%4 != 0 {
		return nil, fmt.Errorf("a variable has %d bytes of dimensions", len(b))
	}
	dims := make([]int, len(b)/4)
	for i := range dims {
		if dims[i] = int(int32(s.order.Uint32(b[4*i:]))); dims[i] < 0 {
			return nil, fmt.Errorf("a variable has the dimension %d", dims[i])
		}
	}
	return dims, nil
}

// tag reads the type and size of the next field, whose data must be read next.
func (s *stream) tag() (kind uint32, size int64, err error) {
	if _, err := io.CopyN(io.Discard, s.r, s.padding); err != nil {
		return 0, 0, err
	}
	var word [4]byte
	if _, err := io.ReadFull(s.r, word[:]); err != nil {
		return 0, 0, err
	}
	kind = s.order.Uint32(word[:])
	if size = int64(kind >> 16); size > 4 {
		return 0, 0, fmt.Errorf("a short field claims %d bytes", size)
	} else if size > 0 { // type and size share a word, and the data takes the next
		s.padding = 4 - size
		return kind & 0xffff, size, nil
	}
	_, err = io.ReadFull(s.r, word[:])
	size = int64(s.order.Uint32(word[:]))
	s.padding = -size & 7
	return kind, size, err
}

// field reads a field of a variable's description.
func (s *stream) field(what string) ([]byte, error) {
	_, b, err := s.data(what, maxField)
	return b, err
}

// data reads the next field, and its type.
func (s *stream) data(what string, limit int64) (kind uint32, b []byte, err error) {
	kind, size, err := s.tag()
	if err != nil {
		return 0, nil, err
	}
	if size > limit {
		return 0, nil, fmt.Errorf("a variable claims %d bytes for its %s; the limit is %d", size, what, limit)
	}
	if b, err = io.ReadAll(io.LimitReader(s.r, size)); err == nil && int64(len(b)) < size {
		err = io.ErrUnexpectedEOF
	}
	return kind, b, err
}
