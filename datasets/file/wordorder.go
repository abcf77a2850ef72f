package file

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets/dca1000"
)

// An excerpt is the start of a capture, against which its geometry is checked.
type excerpt []byte

// excerpt returns the first frames: 16 MiB of them at most.
func (c capture) excerpt() (data excerpt, err error) {
	const mostFrames, mostBytes = 512, 16 << 20
	frame, _ := c.config.Layout.FrameBytes()
	err = c.parts.read(c.source, func(stream io.Reader) error {
		data, err = io.ReadAll(io.LimitReader(stream, min(mostFrames*frame, mostBytes, c.parts.size)))
		return err
	})
	return data, err
}

func words(data []byte) []float64 {
	x := make([]float64, len(data)/2)
	for i := range x {
		x[i] = float64(int16(binary.LittleEndian.Uint16(data[2*i:])))
	}
	return x
}

// frames returns up to the given number of frames, each as its chirps × receivers,
// from the first receiver on that is not all zeros. Frames of zeros are left out.
func (e excerpt) frames(l dca1000.Layout, most int) (frames [][][]complex128) {
	r, err := dca1000.NewReader(bytes.NewReader(e), l)
	for alive := -1; err == nil && len(frames) < most; {
		var frame []complex128
		frame, err = r.Frame(nil)
		if first := slices.IndexFunc(frame, func(z complex128) bool { return z != 0 }); first >= 0 {
			if alive < 0 {
				alive = first / l.Samples % l.Receivers
			}
			frames = append(frames, rows(frame, l.Samples)[alive:])
		}
	}
	return frames
}

// sharpness measures how far the chirps are a few tones, as the echoes of a room
// are: it is the logarithm of their spectrum's mean over its geometric mean. Words
// that are taken in the wrong order or width scatter each tone over several.
func (e excerpt) sharpness(l dca1000.Layout) float64 {
	var chirps [][]complex128
	for _, frame := range e.frames(l, (judgedChirps+l.Chirps-1)/l.Chirps) {
		for i := 0; i < len(frame); i += l.Receivers {
			chirps = append(chirps, frame[i])
		}
	}
	for _, chirp := range chirps { // offsets would pass for tones at multiples of a quarter of the rate
		offsets := meanOf(rows(chirp[:len(chirp)/4*4], 4), 1)
		for n := range chirp {
			chirp[n] -= offsets[n%4]
		}
	}
	spectrum := make([]float64, l.Samples)
	for _, profile := range transformed(chirps) {
		for k, z := range profile {
			spectrum[k] += power(z)
		}
	}
	mean, sum := stat.Mean(spectrum, nil), 0.0
	for _, p := range spectrum {
		sum -= math.Log(p/mean + 1e-5) // below that lie only the window's side lobes
	}
	if !finite(sum) {
		return 0
	}
	return sum / float64(l.Samples)
}

// liveLanes reports for each of four lanes whether it holds anything but zeros.
func (e excerpt) liveLanes() (live [4]bool) {
	for i, b := range e {
		live[i/2%4] = live[i/2%4] || b != 0
	}
	return live
}

const (
	fewestToJudge = 16 // samples a chirp
	judgedChirps  = 32

	// muchSharper is the gain in sharpness from which a layout is doubted with no other sign.
	muchSharper = 1
)

// settleOrder returns the layout in which the words are to be read. What neither
// the radar's configuration nor a flag settles is taken from the words, with a
// warning. Where the words contradict what is settled, the warning says so.
func (e excerpt) settleOrder(l dca1000.Layout, flags Capture) (_ dca1000.Layout, warnings []string) {
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	frame, _ := l.FrameBytes()
	chirps := min(int64(len(e))/frame*int64(l.Chirps), judgedChirps)
	if l.Samples < fewestToJudge || chirps == 0 {
		return l, nil
	}
	sharper := 5 / math.Sqrt(float64(chirps)*float64(l.Samples)) // than noise would make it
	paired := func(l dca1000.Layout, paired bool) dca1000.Layout {
		l.Paired = paired && l.Lanes == 2 && !l.Real
		return l
	}
	best := func(l dca1000.Layout) float64 {
		return max(e.sharpness(paired(l, false)), e.sharpness(paired(l, true)))
	}

	other, live := l, e.liveLanes()
	other.Lanes, other.Paired = 6-l.Lanes, false
	zerosAgree := l.Receivers < 4 && slices.Contains(live[:], false) == (other.Lanes == 4)
	switch gain := best(other) - best(l); {
	case gain > sharper && zerosAgree && flags.Lanes == 0:
		warn("the configuration suggests %d lanes, but the words lie on %d, and are read so; --lanes overrides that", l.Lanes, other.Lanes)
		l = other
	case gain > sharper && zerosAgree, gain > muchSharper && l.Receivers == 4: // which leave no lane empty
		warn("the words seem to lie on %d lanes and not %d; check --lanes", other.Lanes, l.Lanes)
	}
	if l.Lanes == 4 && slices.Contains(live[:l.Receivers], false) && slices.Contains(live[l.Receivers:], true) {
		l.Receivers = 4 // the receivers are not on the first lanes, so each lane becomes a channel
	}

	if other = paired(l, !l.Paired); e.sharpness(other) > e.sharpness(l)+sharper {
		if strings.EqualFold(flags.Order, orderOf(l)) || l.Paired {
			warn("the words seem to be in the order %s and not %s; check --iq-order", orderOf(other), orderOf(l))
		} else {
			warn("the words lie as I Q I Q, as TI's command-line recorder writes them with reorderEnable, and are read so; --iq-order %s overrides that", orderOf(l))
			l = other
		}
	}
	for _, bits := range []int{16, 14, 12} {
		if other = l; bits != cmp.Or(l.Bits, 16) {
			if other.Bits = bits; e.sharpness(other) > e.sharpness(l)+muchSharper {
				warn("the words seem to hold %d bits and not %d; check --adc-bits", bits, cmp.Or(l.Bits, 16))
				break
			}
		}
	}
	if e.isOffsetBinary() {
		warn("nearly all words lie near the ends of their range, as when the recorder's MSBToggle has turned their signs; record with MSBToggle 0")
	}
	return l, warnings
}

// orderOf returns the value of --iq-order that stands for a complex layout on two lanes.
func orderOf(l dca1000.Layout) string {
	return map[[2]bool]string{{false, false}: "iiqq", {false, true}: "qqii", {true, false}: "iqiq", {true, true}: "qiqi"}[[2]bool{l.Paired, l.QFirst}]
}

func (e excerpt) isOffsetBinary() bool {
	x := words(e[:min(len(e), 1<<16)])
	return 20*len(slices.DeleteFunc(slices.Clone(x), func(w float64) bool { return math.Abs(w) > 1<<14 })) < len(x)
}
