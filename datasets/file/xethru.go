package file

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/respbench/respbench/datasets/xethru"
)

const maxMeta = 1 << 28 // bytes: a day at 90 frames a second

// xethruKind returns the kind of recording that a name in lower case shows, or "".
func xethruKind(name string, head []byte) xethru.Kind {
	for _, kind := range []xethru.Kind{xethru.BasebandIQ, xethru.BasebandAP, xethru.DataFloat} {
		if filepath.Ext(name) == ".dat" && strings.Contains(name, string(kind)) && !isText(head) {
			return kind
		}
	}
	return ""
}

func readXeThru(s *source, kind xethru.Kind) (*xethru.Recording, error) {
	data, err := s.all()
	if err != nil {
		return nil, err
	}
	return xethru.Parse(data, kind)
}

func openXeThru(s *source, kind xethru.Kind) (*contents, error) {
	r, err := readXeThru(s, kind)
	if err != nil {
		return nil, err
	}
	later, warnings := xethruParts(s.path, kind)
	rate, err := frameRate(r, s.path)
	if err != nil {
		warnings = append(warnings, "no frame rate is taken from "+xethru.MetaFile+": "+err.Error())
	}
	if err := joinXeThru(r, later, kind); err != nil {
		return nil, err
	}
	c := &contents{format: "XeThru " + string(kind), warnings: append(r.Warnings, warnings...)}
	add := func(name string, frames func() *Signal) {
		c.channels = append(c.channels, channel{name: name, load: func() (*Signal, error) {
			signal := frames()
			signal.SampleRate = rate
			signal.restore(counterSteps(r.Counters))
			return signal, nil
		}})
	}
	if kind != xethru.DataFloat {
		add("baseband", func() *Signal { return placed(r.Baseband, r.Geometry) })
		return c, nil
	}

	// The two readings of a datafloat file are its channels.
	length, share := len(r.Values[0]), carrierShare(r.Values)
	if length%2 == 0 {
		add("baseband", func() *Signal {
			signal := &Signal{}
			for _, frame := range r.Values {
				signal.Baseband = append(signal.Baseband, join(frame[:length/2], frame[length/2:]))
			}
			return signal
		})
	}
	add("rf", func() *Signal {
		signal := &Signal{}
		for _, frame := range r.Values {
			signal.RF = append(signal.RF, slices.Clone(frame))
		}
		return signal
	})
	if length%2 == 0 {
		c.channels[0].aside, c.channels[1].aside = share > 0.6, !(share > 0.6)
		c.guess = "the file does not say whether it holds RF samples or I and Q; by its spectrum it is read as " + c.signals()[0].name + ", and --channel overrides that"
	}
	return c, nil
}

func placed(frames [][]complex128, g xethru.Geometry) *Signal {
	s := &Signal{Baseband: frames}
	if g.BinLength > 0 && finite(g.BinLength+g.Offset) {
		s.Ranges = axis(g.Offset, g.BinLength, len(frames[0]))
	}
	if g.Carrier > 0 && finite(g.Carrier) {
		s.Carrier = g.Carrier
	}
	return s
}

// frameRate returns the rate that the meta file beside path gives, or zero if there is none.
func frameRate(r *xethru.Recording, path string) (float64, error) {
	meta, err := readSidecar(metaBeside(path), maxMeta)
	if errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	return r.FrameRate(meta, strings.TrimSuffix(filepath.Base(path), ".gz"))
}

// counterSteps returns the steps of a counter that wraps around.
func counterSteps(counters []uint32) []int64 {
	steps := make([]int64, len(counters)-1)
	for i := range steps {
		steps[i] = int64(int32(counters[i+1] - counters[i]))
	}
	return steps
}

// carrierShare returns the share of the frames' power, their means aside, that
// lies between 0.24 and 0.45 cycles a sample. An X4's carriers are at 0.31 and
// 0.375, so RF has nearly all of it there, white noise 0.42, and baseband less.
func carrierShare(frames [][]float64) float64 {
	n := len(frames[0])
	if n < 2 {
		return 0
	}
	fft := fourier.NewFFT(n)
	var band, all float64
	for i := 0; i < len(frames); i += len(frames)/32 + 1 {
		for k, z := range fft.Coefficients(nil, frames[i]) {
			if k > 0 && finite(z) {
				all += power(z)
				if f := fft.Freq(k); f > 0.24 && f < 0.45 {
					band += power(z)
				}
			}
		}
	}
	return band / all
}
