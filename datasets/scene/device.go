package scene

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets/dca1000"
	"github.com/respbench/respbench/datasets/npy"
	"github.com/respbench/respbench/datasets/xethru"
	"github.com/respbench/respbench/simulate"
)

// A device is a radar, and the way its recordings are saved.
type device struct {
	file      string // a format for a take's name
	channel   string // what a reader has to be told
	frameRate float64
	record    func(w io.Writer, seen []simulate.Scatterer, frames int, rng *rand.Rand) error
	config    func(w io.Writer) error // writes the .cfg beside a recording; nil if there is none
}

func (s Scene) device() device {
	switch s.Format {
	case "dca1000":
		return s.fmcw()
	case "csv":
		return s.cw()
	}
	radar := simulate.XeThruX4()
	radar.Noise *= s.Noise
	radar.Far = max(radar.Far, s.Distance+1)
	d, save := device{file: "xethru_baseband_iq_%s.dat", frameRate: radar.FrameRate}, saveXeThru
	if s.Format == "npy" {
		d.file, save = "%s.npy", saveNPY
	}
	d.record = func(w io.Writer, seen []simulate.Scatterer, frames int, rng *rand.Rand) error {
		baseband, err := s.World.Baseband(radar, seen, frames, rng)
		if err != nil {
			return err
		}
		return save(w, radar, baseband)
	}
	return d
}

func saveXeThru(w io.Writer, radar simulate.UWB, baseband [][]complex128) error {
	ranges := radar.BasebandRanges()
	g := xethru.Geometry{BinLength: ranges[1] - ranges[0], SampleRate: radar.SampleRate / float64(radar.Decimation), Carrier: radar.Carrier, Offset: ranges[0]}
	for i, bins := range baseband {
		if err := xethru.WriteIQ(w, uint32(i), g, bins); err != nil {
			return err
		}
	}
	return nil
}

func saveNPY(w io.Writer, _ simulate.UWB, baseband [][]complex128) error {
	a := &npy.Array{Shape: []int{len(baseband), len(baseband[0])}}
	for _, bins := range baseband {
		for _, z := range bins {
			a.Real, a.Imag = append(a.Real, real(z)), append(a.Imag, imag(z))
		}
	}
	return npy.Write(w, a)
}

func (s Scene) cw() device {
	radar := simulate.LBandCW()
	radar.Noise *= s.Noise
	return device{file: "%s.csv", channel: "i,q", frameRate: radar.SampleRate,
		record: func(w io.Writer, seen []simulate.Scatterer, frames int, rng *rand.Rand) error {
			iq, err := s.World.Observe(radar, seen, frames, rng)
			if err == nil {
				_, err = io.WriteString(w, "time_s,i,q\n")
			}
			for n := 0; n < len(iq) && err == nil; n++ {
				_, err = fmt.Fprintf(w, "%.8f,%.9g,%.9g\n", float64(n)/radar.SampleRate, real(iq[n]), imag(iq[n]))
			}
			return err
		}}
}

// fmcw is an AWR1843 cut down to 5 MB a minute. The mean of an antenna's two
// chirps is as noisy as that of the full radar's.
func (s Scene) fmcw() device {
	radar := simulate.AWR1843()
	const loops = 2
	radar.Noise *= s.Noise * math.Sqrt(loops/float64(radar.Loops))
	radar.Loops, radar.Transmitters, radar.FrameRate = loops, 1, 20
	for s.Distance+1 > float64(radar.Samples)*radar.BinLength() {
		radar.Slope /= 2
	}
	config := dca1000.Config{
		Layout:       dca1000.Layout{Samples: radar.Samples, Receivers: radar.Receivers, Chirps: loops, Lanes: 2},
		Transmitters: 1, StartFrequency: radar.StartFrequency, Slope: radar.Slope, SampleDelay: radar.SampleDelay,
		SampleRate: radar.SampleRate, ChirpPeriod: radar.ChirpPeriod, FrameRate: radar.FrameRate,
	}
	return device{file: "%s.bin", frameRate: radar.FrameRate, config: config.WriteCfg,
		record: func(w io.Writer, seen []simulate.Scatterer, frames int, rng *rand.Rand) error {
			cubes, err := s.World.Cubes(radar, seen, frames, rng)
			if err != nil {
				return err
			}
			out, err := dca1000.NewWriter(w, config.Layout)
			if err != nil {
				return err
			}
			peak := radar.Leakage + 5*radar.Noise // were all echoes in phase
			for _, e := range seen {
				peak += slices.Max(e.Amplitude) / math.Pow(slices.Min(e.Range), 2)
			}
			for _, cube := range cubes {
				for i := range cube {
					cube[i] *= complex(math.MaxInt16/peak, 0)
				}
				if err := out.Frame(cube); err != nil {
					return err
				}
			}
			return nil
		}}
}
