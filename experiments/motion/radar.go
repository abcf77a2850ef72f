package motion

import (
	"fmt"
	"iter"
	"math"

	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/simulate"
)

// A radar is one of the paper's two, by its number there, or both.
type radar int

const (
	underBed radar = 1
	bedside  radar = 2
	both     radar = 3
)

// view places the radar. The paper measures the 0.9 m; the 0.5 m is where it
// finds the chest in radar 1's signal.
func (r radar) view() simulate.View {
	if r == underBed {
		return simulate.View{Distance: 0.5, From: simulate.FromBeneath}
	}
	return simulate.View{Distance: 0.9, From: simulate.FromSide}
}

// channel names the phase that a selector reads from the radar.
func (r radar) channel(s selector) string { return fmt.Sprintf("radar%d-%s", r, s) }

// each returns the radars that r stands for.
func (r radar) each() []radar {
	if r == both {
		return []radar{underBed, bedside}
	}
	return []radar{r}
}

// The paper's search for a range bin.
const (
	nearest, farthest = 0.1, 3.0 // metres
	scoredFrames      = 600      // 12 s, the longest breath
	votingFrames      = 100
)

// A selector is a way to choose the range bin.
type selector string

const (
	coherency          selector = "coherency" // the paper's
	unwrappedCoherency selector = "unwrapped-coherency"
	magnitude          selector = "magnitude"
	phaseVariance      selector = "phase-variance"
)

type selectorList []struct {
	name       selector
	criterion  dsp.Criterion
	unwrapBins bool
}

// selectors begin with the paper's.
var selectors = selectorList{
	{coherency, dsp.Coherency, false},
	{unwrappedCoherency, dsp.Coherency, true},
	{magnitude, dsp.Magnitude, false},
	{phaseVariance, dsp.PhaseVariance, false},
}

// follow is the paper's algorithm up to the network: a Blackman range FFT of the
// mean of each frame's chirps, the choice of a bin from 0.1 to 3 m, and that bin's
// unwrapped phase. A frame is a whole cube or its mean chirp. For each, read gets
// the track of every selector, by its index in selectors. Memory is constant.
func (selectors selectorList) follow(device simulate.FMCW, frames iter.Seq2[int, []complex128], read func(frame, selector int, t dsp.Track)) error {
	fft, err := dsp.NewRangeFFT(device.Samples)
	if err != nil {
		return err
	}
	first, last := searchedBins(device)
	trackers := make([]*dsp.Tracker, len(selectors))
	for i, s := range selectors {
		trackers[i], err = dsp.NewTracker(dsp.TrackerConfig{
			First: first, Last: last, Window: scoredFrames, Votes: votingFrames, Criterion: s.criterion, UnwrapBins: s.unwrapBins,
		})
		if err != nil {
			return err
		}
	}
	var profile []complex128
	for frame, chirps := range frames {
		if profile, err = fft.Profile(profile, chirps); err != nil {
			return err
		}
		for i, tracker := range trackers {
			track, err := tracker.Next(profile)
			if err != nil {
				return err
			}
			read(frame, i, track)
		}
	}
	return nil
}

// searchedBins returns the first and last bin from nearest to farthest.
func searchedBins(device simulate.FMCW) (first, last int) {
	return int(math.Ceil(nearest / device.BinLength())), int(farthest / device.BinLength())
}
