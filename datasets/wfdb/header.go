// Package wfdb reads PhysioNet's WFDB records: a text header, the signal files
// that it names, and annotation files in the MIT format.
//
// It reads signal formats 8, 16, 24, 32, 61, 80, 160, 212, 310 and 311, with
// several samples a frame, skew and byte offsets. It joins the segments of a
// record that has several, and refuses FLAC signals. Signals are read one at a time, so a broken one
// does not spoil the others, and no more is allocated than a file could hold.
package wfdb

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxHeaderSize = 1 << 20

// A Header describes a record.
type Header struct {
	Name      string
	FrameRate float64 // frames a second
	Frames    int64   // 0 if the header does not say
	Signals   []Signal
	Comments  []string // without their "#"
	Warnings  []string // what is amiss in the header, though the signals can be read

	path     string
	segments []segment
}

// A Signal describes one signal of a record. A stored value d stands for
// (d − Baseline) / Gain, in Units.
type Signal struct {
	Name     string // may be empty
	Units    string
	Gain     float64 // never 0; may be negative
	Baseline int64
	File     string // relative to the header's folder
	Format   int
	PerFrame int    // samples in each frame
	Skew     int    // frames by which the signal is stored late
	Offset   int64  // bytes in the file before its first frame
	Checksum uint16 // sum of the stored values; 0 if there is none

	initial int64 // the value to which format 8 adds its differences
}

// ReadHeader reads the header file (RECORD.hea) at path, of at most 1 MiB, and
// those of its segments if it has any. Signals are then as in the first segment.
func ReadHeader(path string) (*Header, error) {
	h, err := readHeader(path)
	if err == nil && h.segments != nil {
		err = h.readSegments()
	}
	if err != nil {
		return nil, err
	}
	return h, nil
}

func readHeader(path string) (*Header, error) {
	data, err := readUpTo(path, maxHeaderSize+1)
	if err != nil {
		return nil, err
	}
	return parseHeader(path, data)
}

// readUpTo returns the first bytes of a regular file.
func readUpTo(path string, limit int64) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: not a regular file", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, limit))
}

// SignalPath returns the path of the file that holds signal i.
func (h *Header) SignalPath(i int) string {
	return filepath.Join(filepath.Dir(h.path), h.Signals[i].File)
}

func parseHeader(path string, data []byte) (*Header, error) {
	if len(data) > maxHeaderSize {
		return nil, fmt.Errorf("%s: not a WFDB header: it is over 1 MiB", path)
	}
	text := decodeText(data)
	if strings.ContainsRune(text, 0) {
		return nil, fmt.Errorf("%s: not a WFDB header: it is binary, or UTF-16 without a byte-order mark", path)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "").Replace(text)
	h, signals, segments := &Header{path: path}, -1, 0
	ignoring := false
	for i, line := range strings.Split(text, "\n") {
		var err error
		switch line = strings.TrimSpace(line); {
		case line == "":
		case line[0] == '#':
			h.Comments = append(h.Comments, strings.TrimSpace(line[1:]))
		case signals < 0:
			signals, segments, err = h.parseRecord(line)
		case len(h.segments) < segments:
			err = h.parseSegment(line)
		case len(h.Signals) < signals && segments == 0:
			err = h.parseSignal(line)
		case !ignoring:
			ignoring = true
			h.warn("line %d (%.40q) follows the last that the first line counts, and is ignored, as is any later one", i+1, line)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
	}
	if signals < 0 {
		return nil, fmt.Errorf("%s: not a WFDB header: it has no record line", path)
	}
	if len(h.segments) < segments {
		return nil, fmt.Errorf("%s: ends after %d of its %d segments", path, len(h.segments), segments)
	}
	if len(h.Signals) < signals && segments == 0 {
		return nil, fmt.Errorf("%s: ends after %d of its %d signals", path, len(h.Signals), signals)
	}
	return h, nil
}

func (h *Header) warn(format string, args ...any) {
	const most = 20
	if len(h.Warnings) < most {
		h.Warnings = append(h.Warnings, h.path+": "+fmt.Sprintf(format, args...))
	}
}

// decodeText follows a byte-order mark, and takes what is not UTF-8 as
// Windows-1252. That guess can touch names and units, but no number.
func decodeText(data []byte) string {
	var fallback encoding.Encoding = charmap.Windows1252
	if utf8.Valid(data) {
		fallback = unicode.UTF8
	}
	// These decoders replace what they cannot read, and so do not fail.
	text, _, _ := transform.Bytes(unicode.BOMOverride(fallback.NewDecoder()), data)
	return string(text)
}
