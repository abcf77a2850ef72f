// Package wav reads uncompressed WAV files, in which sound cards record a CW
// radar's I and Q: integers of 8 to 32 bits and floats of 32 or 64, in a RIFF,
// RIFX or RF64 file. Memory follows the bytes that a file holds, never the sizes
// that it claims.
package wav

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	maxSamples  = 1 << 28 // of a channel: 2 GiB of float64
	maxChannels = 1024
)

// The codes of the formats.
const (
	integers   = 1
	floats     = 3
	extensible = 0xfffe // the true code follows
)

// A File is a WAV file whose samples have not been decoded yet.
type File struct {
	SampleRate float64
	Channels   int
	Warnings   []string // a file shorter or longer than it says

	order  binary.ByteOrder
	floats bool
	width  int // bytes in a sample
	data   []byte
}

// Detect reports whether head is the start of a WAV file.
func Detect(head []byte) bool {
	return len(head) >= 12 && slices.Contains([]string{"RIFF", "RIFX", "RF64"}, string(head[:4])) && string(head[8:12]) == "WAVE"
}

// Parse reads the description of the samples in data, which it keeps.
func Parse(data []byte) (*File, error) {
	if !Detect(data) {
		return nil, errors.New("not a WAV file")
	}
	f := &File{order: binary.LittleEndian}
	if data[3] == 'X' {
		f.order = binary.BigEndian
	}
	long := uint64(math.MaxUint32) // the size of the samples, which RF64 gives apart
	for rest := data[12:]; len(rest) >= 8; {
		name, size := string(rest[:4]), uint64(f.order.Uint32(rest[4:]))
		rest = rest[8:]
		body := rest[:min(size, uint64(len(rest)))]
		switch {
		case name == "ds64" && len(body) >= 16:
			long = f.order.Uint64(body[8:])
		case name == "fmt ":
			if err := f.describe(body); err != nil {
				return nil, err
			}
		case name == "data" && f.Channels > 0:
			if size == math.MaxUint32 {
				size = long
			}
			return f, f.keep(rest, size)
		}
		rest = rest[min(size+size%2, uint64(len(rest))):]
	}
	return nil, errors.New("the WAV file ends before its format and its samples")
}

func (f *File) describe(b []byte) error {
	if len(b) < 16 {
		return errors.New("the WAV file's format is cut short")
	}
	code, block := f.order.Uint16(b), int(f.order.Uint16(b[12:]))
	if code == extensible && len(b) >= 28 {
		code = uint16(f.order.Uint32(b[24:]))
	}
	if code != integers && code != floats {
		return fmt.Errorf("a compressed WAV file (format %#x), which cannot be read; convert it, as by ffmpeg -i FILE -c:a pcm_s16le new.wav", code)
	}
	f.Channels, f.SampleRate, f.floats = int(f.order.Uint16(b[2:])), float64(f.order.Uint32(b[4:])), code == floats
	bits := int(f.order.Uint16(b[14:]))
	if f.width = block / max(f.Channels, 1); f.Channels < 1 || f.Channels > maxChannels || block%f.Channels != 0 || bits < 1 || bits > 8*f.width ||
		f.floats && f.width != 4 && f.width != 8 || !f.floats && f.width > 4 {
		return fmt.Errorf("a WAV file cannot have %d channels of %d bits in blocks of %d bytes", f.Channels, bits, block)
	}
	return nil
}

// keep takes the samples from the rest of the file. A recorder that is stopped
// short, or writes to a pipe, never fills their size in.
func (f *File) keep(rest []byte, size uint64) error {
	held := uint64(len(rest))
	switch {
	case size == 0 && !isChunk(rest), size > held:
		f.Warnings = append(f.Warnings, fmt.Sprintf("the header gives %d bytes of samples, and the file holds %d, which are read", size, held))
		size = held
	case held-size > 8 && !isChunk(rest[size:]) && !isChunk(rest[size+1:]):
		f.Warnings = append(f.Warnings, fmt.Sprintf("the %d bytes after the samples that the header gives are ignored", held-size))
	}
	if f.data = rest[:size]; len(f.data)/(f.width*f.Channels) > maxSamples {
		return fmt.Errorf("the WAV file passes the limit of %d samples a channel; resample it to a lower rate", maxSamples)
	}
	return nil
}

// isChunk reports whether b starts with a chunk: four letters, and a size that fits.
func isChunk(b []byte) bool {
	return len(b) >= 8 && !slices.ContainsFunc(b[:4], func(c byte) bool { return c < ' ' || c > '~' }) &&
		uint64(min(binary.LittleEndian.Uint32(b[4:]), binary.BigEndian.Uint32(b[4:]))) <= uint64(len(b))
}

// Samples decodes a channel, counted from 0. Integers are scaled to lie from −1 up to 1.
func (f *File) Samples(channel int) []float64 {
	x := make([]float64, len(f.data)/(f.width*f.Channels))
	for i := range x {
		var word uint64 // with the sample in its top bytes
		for k, b := range f.data[(i*f.Channels+channel)*f.width:][:f.width] {
			if f.order == binary.LittleEndian {
				k = f.width - 1 - k
			}
			word |= uint64(b) << (56 - 8*k)
		}
		switch {
		case f.floats && f.width == 4:
			x[i] = float64(math.Float32frombits(uint32(word >> 32)))
		case f.floats:
			x[i] = math.Float64frombits(word)
		case f.width == 1: // which alone has no sign
			x[i] = float64(word>>56)/128 - 1
		default:
			x[i] = float64(int64(word)) / (1 << 63)
		}
	}
	return x
}
