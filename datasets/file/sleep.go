package file

import (
	"bytes"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/edf"
	"github.com/respbench/respbench/datasets/wfdb"
)

func openEDF(s *source) (*contents, error) {
	var stored io.ReaderAt = s.file
	size := s.size
	if s.zipped {
		data, err := s.all()
		if err != nil {
			return nil, err
		}
		stored, size = bytes.NewReader(data), int64(len(data))
	}
	f, err := edf.Open(stored, size)
	if err != nil {
		return nil, err
	}
	c := &contents{format: f.Format, warnings: f.Warnings}
	for _, a := range f.Annotations {
		c.annotations = append(c.annotations, datasets.Span{Start: a.Onset, End: a.Onset + a.Duration, Label: a.Text})
	}
	for i, signal := range f.Signals {
		aside := signal.Name == "Crc16" || signal.Name == "Status" // ResMed's checksum, and BioSemi's triggers
		if aside && signal.SampleRate == 0 {
			continue
		}
		c.channels = append(c.channels, channel{name: signal.Name, units: signal.Units, aside: aside, load: func() (*Signal, error) {
			x, err := f.Read(i)
			return &Signal{Trace: x, SampleRate: signal.SampleRate}, err
		}})
	}
	return c, nil
}

// recordPath returns path, or the header of the record if path names one as WFDB's tools do.
func recordPath(path string) string {
	if !exists(path) && exists(path+".hea") {
		return path + ".hea"
	}
	return path
}

// wfdbHeader returns the path of s if it is a header, or of the header beside
// it that names it as a signal file, or else "".
func wfdbHeader(s *source) string {
	if strings.HasSuffix(s.name(), ".hea") {
		return s.path
	}
	path := strings.TrimSuffix(s.path, filepath.Ext(s.path)) + ".hea"
	if !exists(path) {
		return ""
	}
	h, err := wfdb.ReadHeader(path)
	if err != nil && strings.HasSuffix(s.name(), ".dat") || // opening it will say what is wrong
		err == nil && slices.ContainsFunc(h.Signals, func(signal wfdb.Signal) bool { return signal.File == filepath.Base(s.path) }) {
		return path
	}
	return ""
}

func openWFDB(path string) (*contents, error) {
	h, err := wfdb.ReadHeader(path)
	if err != nil {
		return nil, err
	}
	c := &contents{format: "WFDB", warnings: h.Warnings}
	for i, signal := range h.Signals {
		c.channels = append(c.channels, channel{name: signal.Name, units: signal.Units, load: func() (*Signal, error) {
			t, err := h.Read(i)
			if err != nil {
				return nil, err
			}
			return &Signal{Trace: t.Samples, SampleRate: t.SampleRate, Warnings: t.Warnings}, nil
		}})
	}
	return c, nil
}
