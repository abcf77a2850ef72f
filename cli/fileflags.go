package cli

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/datasets/file"
)

// fileFlags declares the flags that supply what a recording does not hold.
func fileFlags(flags *pflag.FlagSet) *file.Options {
	o := new(file.Options)
	flags.Float64Var(&o.SampleRate, "sample-rate", 0, "samples or frames a second, in `HZ` (default: the file's)")
	flags.StringVar(&o.Channel, "channel", "", "the column, signal or variable with this `NAME`; A,B takes two as I and Q")
	flags.Float64Var(&o.BinLength, "bin-length", 0, "`METRES` between range bins (default: the file's)")
	flags.Float64Var(&o.FirstRange, "first-range", 0, "`METRES` to the first range bin, with --bin-length")
	flags.Func("range", "look for the chest only within `MIN-MAX`: metres, as in 0.5-1.5, or bins from 0, as in 20-40bins", func(text string) (err error) {
		o.Range, err = file.ParseRange(text)
		return err
	})
	c := &o.Capture
	flags.StringVar(&c.Config, "config", "", "DCA1000: the radar's .cfg or mmWave Studio's .json `FILE` (default: one named like the capture)")
	flags.IntVar(&c.Samples, "adc-samples", 0, "DCA1000: `N` samples a chirp")
	flags.IntVar(&c.Chirps, "chirps", 0, "DCA1000: `N` chirps a frame, loops × transmitters")
	flags.IntVar(&c.Receivers, "receivers", 0, "DCA1000: `N` receivers")
	flags.IntVar(&c.Transmitters, "transmitters", 0, "DCA1000: `N` transmitters that take turns (default: the configuration's, or as the chirps show)")
	flags.IntVar(&c.Lanes, "lanes", 0, "DCA1000: `N` lanes, 2 (xWR16xx, 18xx, 68xx) or 4 (xWR12xx, 14xx)")
	flags.StringVar(&c.Order, "iq-order", "", "DCA1000: the `ORDER` of a sample's words, iq, qi or real; or in full iiqq, qqii, iqiq or qiqi (default: the configuration's, or iq)")
	flags.IntVar(&c.Bits, "adc-bits", 0, "DCA1000: `N` bits of the converter, 12, 14 or 16 (default: the configuration's, or 16)")
	return o
}

// fileError marks as wrong usage an error that one of these flags would mend.
func fileError(err error) error {
	if errors.Is(err, file.ErrOption) {
		return usageError{err}
	}
	return err
}
