package dsp

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
)

// Criterion is the score by which a Tracker ranks range bins over its window.
type Criterion int

const (
	// Coherency is magnitude-phase coherency: the absolute correlation of a bin's magnitude with its phase.
	// It is 0 where either is constant.
	Coherency Criterion = iota
	// Magnitude is a bin's mean magnitude. A strong static echo wins it.
	Magnitude
	// PhaseVariance is the variance of a bin's phase. A bin of pure noise, whose phase is random, scores high.
	PhaseVariance
)

// TrackerConfig sets up a Tracker. Only Last is required; the other defaults are those of the motion paper.
type TrackerConfig struct {
	First, Last int // the range bins searched, inclusive
	Window      int // frames over which a bin is scored; 0 means 600
	Votes       int // frames whose best bins vote on the bin followed; 0 means 100
	Criterion   Criterion

	// UnwrapBins scores each bin on its unwrapped phase. By default the score takes the phase in [-π, π], which
	// loses most of its correlation with the magnitude once the target moves by more than half a wavelength.
	UnwrapBins bool
}

// Track is a Tracker's reading of one frame.
type Track struct {
	Bin     int     // the bin followed, as an index into the profile
	Wrapped float64 // its phase, in [-π, π]
	Phase   float64 // Wrapped, unwrapped over the frames; it steps by up to π where Bin changes
}

// Tracker follows a chest through a stream of range profiles. Each frame it scores every bin over the last Window
// frames, gives the best a vote, and reads the phase of the bin with the most of the last Votes votes. A tie in score
// goes to the nearest bin, and a tie in votes to the bin already followed. Until its buffers fill it uses the frames it
// has, so the first readings are unsteady.
//
// Memory is constant, and the work for a frame is proportional to the number of bins, amortised over a window.
// A Tracker is not safe for concurrent use.
type Tracker struct {
	config  TrackerConfig
	frames  int
	history [][]polar // a ring of Window frames
	bins    []binState
	ballots []int // a ring of Votes bins, counted from First
	chosen  int
	output  unwrapper
}

type polar struct{ magnitude, phase float64 }

// binState holds one bin's running sums over the window, taken about origin to keep their digits.
type binState struct {
	origin           polar
	m, p, mm, pp, mp float64
	peakMM, peakPP   float64 // the largest mm and pp since origin was set, which bound their rounding error
	unwrapper        unwrapper
	votes            int
}

// NewTracker returns a Tracker that has seen no frame.
func NewTracker(c TrackerConfig) (*Tracker, error) {
	c.Window, c.Votes = cmp.Or(c.Window, 600), cmp.Or(c.Votes, 100)
	switch {
	case c.First < 0 || c.Last < c.First:
		return nil, fmt.Errorf("dsp: %d to %d is no range of bins", c.First, c.Last)
	case c.Window < 2 || c.Votes < 1:
		return nil, fmt.Errorf("dsp: a tracker needs a window of at least 2 frames and 1 vote, not %d and %d", c.Window, c.Votes)
	case c.Criterion < Coherency || c.Criterion > PhaseVariance:
		return nil, fmt.Errorf("dsp: criterion %d is not Coherency, Magnitude or PhaseVariance", c.Criterion)
	}
	n := c.Last - c.First + 1
	return &Tracker{config: c, history: newRows[polar](c.Window, n), bins: make([]binState, n), ballots: make([]int, c.Votes)}, nil
}

// Next takes the next frame's range profile, from bin 0 to at least Last, and does not keep it.
// A profile that is too short, or not finite in the bins searched, is refused and leaves the Tracker as it was.
func (t *Tracker) Next(profile []complex128) (Track, error) {
	c := t.config
	if len(profile) <= c.Last {
		return Track{}, fmt.Errorf("dsp: a profile of %d bins has no bin %d", len(profile), c.Last)
	}
	searched := profile[c.First : c.Last+1]
	for i, z := range searched {
		if !isFinite(squaredAbs(z)) {
			return Track{}, fmt.Errorf("dsp: bin %d of frame %d is %g", c.First+i, t.frames, z)
		}
	}
	t.record(searched)
	t.vote(t.best())
	t.frames++
	wrapped := cmplx.Phase(searched[t.chosen])
	return Track{Bin: c.First + t.chosen, Wrapped: wrapped, Phase: t.output.next(wrapped)}, nil
}

// record puts a frame into the window in place of the oldest. Once a window it sums afresh, so that rounding errors
// do not outlive it.
func (t *Tracker) record(frame []complex128) {
	slot := t.frames % t.config.Window
	for i, z := range frame {
		b, v := &t.bins[i], polar{math.Sqrt(squaredAbs(z)), cmplx.Phase(z)}
		if t.config.UnwrapBins {
			v.phase = b.unwrapper.next(v.phase)
		}
		if slot == 0 {
			*b = binState{origin: v, unwrapper: b.unwrapper, votes: b.votes}
			for _, old := range t.history[:min(t.frames, t.config.Window)] {
				b.add(old[i], 1)
			}
		}
		if t.frames >= t.config.Window {
			b.add(t.history[slot][i], -1)
		}
		b.add(v, 1)
		t.history[slot][i] = v
	}
}

func (b *binState) add(v polar, sign float64) {
	m, p := v.magnitude-b.origin.magnitude, v.phase-b.origin.phase
	b.m += sign * m
	b.p += sign * p
	b.mm += sign * m * m
	b.pp += sign * p * p
	b.mp += sign * m * p
	b.peakMM, b.peakPP = max(b.peakMM, b.mm), max(b.peakPP, b.pp)
}

// best returns the bin that scores highest over the window, the frame just recorded included.
func (t *Tracker) best() int {
	weight := 1 / float64(min(t.frames+1, t.config.Window))
	best, top := 0, 0.0
	for i := range t.bins {
		if score := t.bins[i].score(t.config.Criterion, weight); score > top {
			best, top = i, score
		}
	}
	return best
}

// score returns a value that rises with the criterion. weight is one over the number of frames summed.
func (b *binState) score(c Criterion, weight float64) float64 {
	const rounding = 1e-12
	mm, pp, mp := b.mm-b.m*b.m*weight, b.pp-b.p*b.p*weight, b.mp-b.m*b.p*weight
	switch {
	case c == Magnitude:
		return b.origin.magnitude + b.m*weight
	case pp <= rounding*b.peakPP:
		return 0
	case c == PhaseVariance:
		return pp
	case mm <= rounding*b.peakMM:
		return 0
	}
	return mp * mp / (mm * pp)
}

// vote replaces the oldest ballot by one for bin, and follows the bin with the most.
func (t *Tracker) vote(bin int) {
	ballot := &t.ballots[t.frames%t.config.Votes]
	if t.frames >= t.config.Votes {
		t.bins[*ballot].votes--
	}
	*ballot = bin
	t.bins[bin].votes++
	for i := range t.bins {
		if t.bins[i].votes > t.bins[t.chosen].votes {
			t.chosen = i
		}
	}
}
