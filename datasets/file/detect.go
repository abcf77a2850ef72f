package file

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/edf"
	"github.com/respbench/respbench/datasets/internal/wav"
	"github.com/respbench/respbench/datasets/npy"
	"github.com/respbench/respbench/datasets/xethru"
)

// contents is what a format's reader found in a file.
type contents struct {
	format      string
	channels    []channel
	annotations []datasets.Span
	warnings    []string

	preferred string // the channel to take when none is named, if they all show one scene
	guess     string // a warning, due when no channel is named
	noRate    string // why the sample rate is not known, if the reader says

	hint   string                            // ends the error that asks for a channel; may be empty
	lookUp func(name string) (channel, bool) // finds a channel by a looser name; may be nil
	close  func()
}

// open finds the format of the file at path, and lists its channels.
func open(path string, o Options) (*contents, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	s, err := openSource(recordPath(path))
	if err != nil {
		return nil, err
	}
	c, err := detect(s, o)
	if err != nil {
		s.close()
		return nil, err
	}
	c.warnings, c.close = append(s.warnings, c.warnings...), s.close
	if c.guess != "" && o.Channel == "" {
		c.warnings = append(c.warnings, c.guess)
	}
	c.nameChannels()
	return c, nil
}

// detect trusts a format's mark first, then the file's name and neighbours,
// then the look of its bytes.
func detect(s *source, o Options) (*contents, error) {
	starts := func(mark string) bool { return bytes.HasPrefix(s.head, []byte(mark)) }
	extension := filepath.Ext(s.name())
	if header := wfdbHeader(s); header != "" {
		return openWFDB(header)
	}
	switch foreign := refuseForeign(s); {
	case starts(npy.Magic):
		return openNPY(s, o)
	case hasMATHeader(s.head), starts("MATLAB ") && !isText(s.head):
		return openMAT(s, o)
	case wav.Detect(s.head):
		return openWAV(s)
	case edf.Detect(s.head):
		return openEDF(s)
	case foreign != nil:
		return nil, foreign
	case starts("PK\x03\x04"):
		return openNPZ(s, o)
	case s.name() == xethru.MetaFile:
		return nil, errors.New("this file only describes a recording; name the xethru_*.dat beside it")
	case extension == ".cfg", extension == ".json" && bytes.Contains(s.head, []byte("mmWaveDevices")):
		return nil, errors.New("this file only describes a capture; name the capture, and give this file with --config")
	case extension == ".npy" && !isText(s.head):
		return openNPY(s, o)
	case extension == ".mat" && !isText(s.head):
		return openMAT(s, o)
	case extension == ".wav" && !isText(s.head):
		return openWAV(s)
	case extension == ".edf", extension == ".bdf":
		return openEDF(s)
	}
	if kind := xethruKind(s.name(), s.head); kind != "" {
		return openXeThru(s, kind)
	}
	raw := isRaw(s.name())
	described := o.Capture != Capture{} || captureConfig(s.path) != ""
	switch kind := xethru.Detect(s.head); {
	case raw && described:
		return openCapture(s, o)
	case kind != "":
		return openXeThru(s, kind)
	case isText(s.head), slices.Contains([]string{".csv", ".tsv", ".txt"}, extension):
		return openText(s, o)
	case raw, described:
		return openCapture(s, o)
	}
	return nil, errors.New("the format is not XeThru, WFDB (name the .hea), EDF, BDF, MAT, NPY, NPZ, WAV or text; if it is a DCA1000 capture, give its geometry with --config")
}

// isRaw reports whether a name, in lower case, is that of a capture.
func isRaw(name string) bool { return slices.Contains([]string{".bin", ".raw"}, filepath.Ext(name)) }

// isText reports whether head could be text in UTF-8, UTF-16 or a code page:
// hardly any of its bytes are control characters, but for UTF-16's high ones.
func isText(head []byte) bool {
	if bytes.HasPrefix(head, []byte("\xff\xfe")) || bytes.HasPrefix(head, []byte("\xfe\xff")) {
		head = head[2:]
	}
	head = bytes.TrimRight(head, "\x00") // a crash can leave zeros at the end
	var controls, zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
		if b < ' ' && (b < '\t' || b > '\r') && b != 0x1a && b != 0x1b {
			controls[i%2]++
		}
	}
	few := len(head) / 100
	if wide := max(zeros[0], zeros[1]) > len(head)/4; wide {
		return min(controls[0], controls[1]) <= few
	}
	return len(head) > 0 && controls[0]+controls[1] <= few
}
