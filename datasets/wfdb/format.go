package wfdb

import (
	"encoding/binary"
	"io"
)

// A format packs samples into groups of whole bytes.
type format struct {
	bits int
	// ends[k] is the number of a group's bytes that hold its samples 0 to k.
	ends []int64
	// sample returns the bits of sample k of a group, in two's complement.
	sample func(group []byte, k int) uint32
}

// differences is the format that stores each sample less the one before.
const differences = 8

var le = binary.LittleEndian

var formats = map[int]format{
	8:   {8, []int64{1}, func(b []byte, _ int) uint32 { return uint32(b[0]) }},
	16:  {16, []int64{2}, func(b []byte, _ int) uint32 { return uint32(le.Uint16(b)) }},
	24:  {24, []int64{3}, func(b []byte, _ int) uint32 { return uint32(le.Uint16(b)) | uint32(b[2])<<16 }},
	32:  {32, []int64{4}, func(b []byte, _ int) uint32 { return le.Uint32(b) }},
	61:  {16, []int64{2}, func(b []byte, _ int) uint32 { return uint32(binary.BigEndian.Uint16(b)) }},
	80:  {8, []int64{1}, func(b []byte, _ int) uint32 { return uint32(b[0] ^ 0x80) }},
	160: {16, []int64{2}, func(b []byte, _ int) uint32 { return uint32(le.Uint16(b) ^ 0x8000) }},
	212: {12, []int64{2, 3}, func(b []byte, k int) uint32 {
		return uint32(b[2*k]) | uint32(b[1]>>(4*k))<<8 // the middle byte holds both high nibbles
	}},
	310: {10, []int64{2, 4, 4}, func(b []byte, k int) uint32 {
		if k < 2 {
			return uint32(le.Uint16(b[2*k:]) >> 1)
		}
		return uint32(b[1]>>3) | uint32(b[3]>>3)<<5 // the top five bits of each word
	}},
	311: {10, []int64{2, 3, 4}, func(b []byte, k int) uint32 { return le.Uint32(b) >> (10 * k) }},
}

// group returns the samples and the bytes in a group.
func (f format) group() (samples, bytes int64) { return int64(len(f.ends)), f.ends[len(f.ends)-1] }

// count returns the number of whole samples in size bytes.
func (f format) count(size int64) int64 {
	samples, bytes := f.group()
	n := size / bytes * samples
	for _, end := range f.ends {
		if end <= size%bytes {
			n++
		}
	}
	return n
}

// value returns sample k of a group, with its sign extended.
func (f format) value(group []byte, k int) int64 {
	return int64(int32(f.sample(group, k)<<(32-f.bits)) >> (32 - f.bits))
}

// invalid returns the value that marks a sample as not known: the lowest.
func (f format) invalid() int64 { return -1 << (f.bits - 1) }

// A cursor picks samples out of a file, holding one block of it.
type cursor struct {
	file       *io.SectionReader
	format     format
	block      []byte
	start, end int64 // of the block in the file
}

func newCursor(file *io.SectionReader, f format) *cursor {
	_, bytes := f.group()
	return &cursor{file: file, format: f, block: make([]byte, min(file.Size()/bytes+1, 1<<14)*bytes)}
}

// at returns the file's sample n, which must be whole. n must not decrease.
func (c *cursor) at(n int64) (int64, error) {
	samples, bytes := c.format.group()
	offset := n / samples * bytes
	if offset >= c.end {
		block := c.block[:min(int64(len(c.block)), c.file.Size()-offset)]
		if got, err := c.file.ReadAt(block, offset); got < len(block) {
			return 0, err
		}
		c.start, c.end = offset, offset+int64(len(block))
	}
	return c.format.value(c.block[offset-c.start:], int(n%samples)), nil
}
