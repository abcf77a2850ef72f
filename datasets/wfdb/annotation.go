package wfdb

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
)

// Annotations are the contents of an annotation file.
type Annotations struct {
	List     []Annotation
	Rate     float64  // ticks a second, or 0 if a tick is one of the record's frames
	Warnings []string // a file that is cut short, or goes on after its end mark
}

// An Annotation marks one instant.
type Annotation struct {
	Time                     int64  // ticks since the record's start
	Symbol                   string // such as "N"; a code that has none is written like "[45]"
	Subtype, Channel, Number int
	Note                     string
}

// The codes of words that are no annotation of their own, and of a note.
const (
	codeNote    = 22
	codeSkip    = 59
	codeNumber  = 60
	codeSubtype = 61
	codeChannel = 62
	codeText    = 63
)

// symbols holds the standard symbol of each code, or a space.
const symbols = ` NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r`

// maxAnnotationSize leaves room for months of heartbeats.
const maxAnnotationSize = 64 << 20

// ReadAnnotations reads an annotation file in the MIT format, as far as it is
// whole. The notes in which a file defines its rate and its own symbols are
// applied, not listed. A file of over 64 MiB is refused unread.
func ReadAnnotations(path string) (*Annotations, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > maxAnnotationSize {
		return nil, fmt.Errorf("%s: too large for a WFDB annotation file: it is over %d MiB", path, maxAnnotationSize>>20)
	}
	data, err := readUpTo(path, maxAnnotationSize)
	if err != nil {
		return nil, err
	}
	return parseAnnotations(path, data)
}

// A mark is an annotation whose code has not been given a symbol yet.
type mark struct {
	Annotation
	code int
	at   int // offset in the file
}

func parseAnnotations(path string, data []byte) (*Annotations, error) {
	marks, at, problem := parseMarks(data)
	a := new(Annotations)
	if problem != "" {
		if len(marks) == 0 {
			return nil, fmt.Errorf("%s: byte %d: %s", path, at, problem)
		}
		a.Warnings = []string{fmt.Sprintf("%s: byte %d: %s", path, at, problem)}
	}
	var names [codeSkip]string
	for code := range names {
		if names[code] = fmt.Sprintf("[%d]", code); code < len(symbols) && symbols[code] != ' ' {
			names[code] = symbols[code : code+1]
		}
	}
	defining := false
	for _, m := range marks {
		preamble := m.code == codeNote && m.Time == 0 && len(a.List) == 0
		switch rate, isRate := strings.CutPrefix(m.Note, "## time resolution:"); {
		case m.code == 0: // only moves the time
		case preamble && isRate:
			var err error
			if a.Rate, err = strconv.ParseFloat(strings.TrimSpace(rate), 64); err != nil || !(a.Rate > 0) || math.IsInf(a.Rate, 0) {
				return nil, fmt.Errorf("%s: byte %d: time resolution %q is not a positive number", path, m.at, rate)
			}
		case preamble && strings.HasPrefix(m.Note, "## "):
			defining = strings.HasPrefix(m.Note, "## annotation type definitions")
		case preamble && defining:
			var code uint
			var symbol string
			if _, err := fmt.Sscan(m.Note, &code, &symbol); err != nil || code >= codeSkip {
				return nil, fmt.Errorf("%s: byte %d: definition %q is not a code and a symbol", path, m.at, m.Note)
			}
			names[code] = symbol
		default:
			m.Symbol = names[m.code]
			a.List = append(a.List, m.Annotation)
		}
	}
	return a, nil
}

// parseMarks reads 16-bit words, each a 6-bit code and a 10-bit value. If it
// does not stop at an end mark that ends the file, it says where and why.
func parseMarks(data []byte) (marks []mark, at int, problem string) {
	var time int64
	last := new(mark) // what comes before the first annotation can only set its channel and number
	for at+2 <= len(data) {
		word := le.Uint16(data[at:])
		code, value, rest := int(word>>10), int(word&0x3ff), data[at+2:]
		switch {
		case word == 0:
			if len(strings.Trim(string(rest), "\x00")) > 0 { // zeros may pad a block
				return marks, at + 2, "what follows the end mark is ignored"
			}
			return marks, at, ""
		case code == codeSkip:
			if len(rest) < 4 {
				return marks, at, "the file ends within an interval"
			}
			time += int64(int32(le.Uint16(rest))<<16 | int32(le.Uint16(rest[2:])))
			at += 4
		case code == codeText:
			if len(rest) < value { // without its note, the annotation may mean something else
				return marks[:max(len(marks)-1, 0)], at, "the file ends within a note"
			}
			last.Note, _, _ = strings.Cut(string(rest[:value]), "\x00")
			at += value + value%2
		case code == codeNumber:
			last.Number = int(int8(value))
		case code == codeSubtype:
			last.Subtype = int(int8(value))
		case code == codeChannel:
			last.Channel = int(uint8(value))
		default:
			time += int64(value)
			marks = append(marks, mark{Annotation{Time: time, Channel: last.Channel, Number: last.Number}, code, at})
			last = &marks[len(marks)-1]
		}
		at += 2
	}
	return marks, len(data), "the file ends without its end mark"
}
