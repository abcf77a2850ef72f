// Package wrap mends traces that wrap round: a phase between −π and π, or signed
// counts that were saved as unsigned.
//
// A trace wraps if it leaves at one end of its range and comes in at the other,
// and goes on as smoothly there as it does elsewhere. A square wave, a lost
// sample or a step in posture jumps too, but not so.
package wrap

import (
	"fmt"
	"math"
	"math/bits"
)

// A period is a range at which values may start again.
type period struct {
	length float64
	name   string
	phase  bool
}

var (
	circles     = []period{{2 * math.Pi, "2π", true}, {360, "360", true}}
	halfCircles = []period{{math.Pi, "π", true}, {180, "180", true}} // as atan gives them
)

// Undo unwraps x in place if it wraps round, and returns what to tell the user
// after the trace's name, or "". What is not finite is passed over.
func Undo(x []float64) (remark string) {
	low, high, longest, whole := extent(x)
	span := high - low
	if !(longest > span/2) || math.IsInf(span, 0) || whole && span < 128 {
		return ""
	}
	steps := changes(x)
	up, down := count(steps, func(d float64) bool { return d > span/2 }), count(steps, func(d float64) bool { return d < -span/2 })
	if len(steps) < 32 {
		return ""
	}
	railed := jumpsToRail(x, low, high) >= max(2, (up+down+1)/2)
	if n := bits.Len64(uint64(span)); whole && span < 1<<32 {
		p := period{length: math.Exp2(float64(n)), name: fmt.Sprintf("2^%d", n)}
		if (!railed || span == p.length-1) && wraps(steps, p.length, p.length/8) {
			return p.undo(x, steps)
		}
	}
	if railed {
		return ""
	}
	for _, p := range circles {
		// Real phases are rough, but few other traces fill just this range and jump across it.
		fills := p.holds(low, high) && span > 0.93*p.length && (up+down >= 4 || up+down >= 2 && longest > 0.75*p.length) &&
			atEnds(x, low, high, 0) <= 2+len(x)/50
		switch bend := usualBend(steps, p.length); {
		case fills && bend < p.length/5, span < 1.002*p.length && (p.holds(low, high) || up+down >= 4) && wraps(steps, p.length, p.length/8):
			return p.undo(x, steps)
		case fills && span > 0.97*p.length && 10*atEnds(x, low, high, span/10) > len(x):
			return fmt.Sprintf("jumps like a phase that wraps round at %s, but is too fast or too noisy to unwrap, and is read as it stands", p.name)
		}
	}
	for _, p := range halfCircles {
		if p.holds(low, high) && wraps(steps, p.length, p.length/16) {
			return p.undo(x, steps)
		}
	}
	// A scale hides the period, as in a phase in millimetres or counts in volts. That asks
	// for more: the trace must cross both ways, and move by much more than its noise.
	if length := max(fittedPeriod(steps, span), span); min(up, down) >= 2 && wraps(steps, length, reach(steps, length)/16) {
		return period{length: length, name: fmt.Sprintf("about %.4g", length)}.undo(x, steps)
	}
	return ""
}

// atEnds counts the values within margin of either end of their range.
func atEnds(x []float64, low, high, margin float64) int {
	return count(x, func(v float64) bool { return v <= low+margin || v >= high-margin })
}

// jumpsToRail counts the jumps to or from the very end of the range, which lost
// samples and a saturated sensor make. A trace that reaches that end but once makes none.
func jumpsToRail(x []float64, low, high float64) (n int) {
	if atEnds(x, low, high, 0) <= 2 {
		return 0
	}
	last := math.NaN()
	for _, v := range x {
		if finite(v) {
			if math.Abs(v-last) > (high-low)/2 && (min(v, last) == low || max(v, last) == high) {
				n++
			}
			last = v
		}
	}
	return n
}

// usualBend returns the median change from one step to the next, less whole periods.
func usualBend(steps []float64, length float64) float64 {
	bends := make([]float64, len(steps)-1)
	for i := range bends {
		bends[i] = math.Abs(fold(steps[i+1]-steps[i], length))
	}
	return quantile(bends, 0.5)
}

// holds reports whether a range lies in the period that starts at zero, or in the one about zero.
func (p period) holds(low, high float64) bool {
	return low >= 0 && high < 1.001*p.length || max(-low, high) < 0.501*p.length
}

// wraps reports whether a trace with these steps jumps by length, and bends
// there about as little as elsewhere once that is taken off. Its usual bend must
// be under most, or any noise would pass.
func wraps(steps []float64, length, most float64) bool {
	var atJumps, elsewhere, crossings []float64
	for i := 1; i < len(steps); i++ {
		d := steps[i]
		if math.Abs(d) > length/2 {
			crossings = append(crossings, math.Abs(fold(d, length)))
		}
		if bend := math.Abs(fold(d-steps[i-1], length)); max(math.Abs(d), math.Abs(steps[i-1])) > length/2 {
			atJumps = append(atJumps, bend)
		} else {
			elsewhere = append(elsewhere, bend)
		}
	}
	if len(crossings) == 0 || quantile(crossings, 0.5) > length/3 || len(elsewhere) < max(16, len(steps)/10) {
		return false
	}
	least := math.Inf(1) // rounding bends a straight line by as much as its smallest step
	for _, d := range steps {
		least = min(least, math.Abs(d))
	}
	there, usual := quantile(atJumps, 0.5), quantile(elsewhere, 0.9)
	return there <= 1.25*usual+least+length/1e4 && there < most && quantile(elsewhere, 0.5) < most
}

// reach returns the range of the unwrapped trace, up to a period.
func reach(steps []float64, length float64) float64 {
	var at, low, high float64
	for _, d := range steps {
		at += fold(d, length)
		low, high = min(low, at), max(high, at)
	}
	return min(high-low, length)
}

// fittedPeriod returns by how much the jumps usually differ from the steps beside them, or 0.
func fittedPeriod(steps []float64, span float64) float64 {
	var lengths []float64
	for i := 1; i < len(steps)-1; i++ {
		if math.Abs(steps[i]) > span/2 && max(math.Abs(steps[i-1]), math.Abs(steps[i+1])) < span/2 {
			lengths = append(lengths, math.Abs(steps[i]-(steps[i-1]+steps[i+1])/2))
		}
	}
	if len(lengths) == 0 {
		return 0
	}
	return quantile(lengths, 0.5)
}

// undo unwraps x, unless it only ever rises or falls, as counters and sawtooths do.
func (p period) undo(x, steps []float64) string {
	rising := count(steps, func(d float64) bool { return fold(d, p.length) > 0 })
	if 50*min(rising, len(steps)-rising) < len(steps) && !outruns(steps, p.length) {
		if !p.phase {
			return ""
		}
		return fmt.Sprintf("wraps round at %s, but only ever one way, as the phase of the breathing cycle does; it is read as it stands, and not unwrapped", p.name)
	}
	// Where a step may be over half a period, the step before it tells which way it went.
	lead, caution := 0.0, ""
	if outruns(steps, p.length) {
		lead = 0.45
	}
	if lead > 0 || 50*count(steps, func(d float64) bool { return math.Abs(fold(d, p.length)) > 0.45*p.length }) > len(steps) {
		caution = "; in places it moves too fast for the sample rate, so that some turns may be lost"
	}
	var step, turns, sum, n float64
	last := math.NaN()
	for i, v := range x {
		if !finite(v) {
			step = 0
			continue
		}
		if finite(last) && v != last {
			turn := -math.Round((v - last - lead*step) / p.length)
			step, turns = v-last+turn*p.length, turns+turn
		}
		x[i], last = v+turns*p.length, v
		sum, n = sum+x[i], n+1
	}
	if shift := p.length * math.Round(sum/n/p.length); shift != 0 { // so that unsigned counts become the signed ones
		for i := range x {
			x[i] -= shift
		}
	}
	if p.phase {
		return fmt.Sprintf("is a phase that wraps round at %s, and is unwrapped%s", p.name, caution)
	}
	return fmt.Sprintf("wraps round at %s, as a phase or signed counts saved as unsigned do, and is unwrapped%s", p.name, caution)
}

// outruns reports whether a smooth trace speeds up past half a period a sample
// time and again, where it seems to turn back at full speed.
func outruns(steps []float64, length float64) bool {
	smoothAt := func(i int) bool { return math.Abs(fold(steps[i]-steps[i-1], length)) <= length/4 }
	passes, slow, smooth := 0, 0, 0
	for i := 2; i < len(steps)-1; i++ {
		if !smoothAt(i) {
			continue
		}
		smooth++
		if a, b := fold(steps[i-1], length), fold(steps[i], length); math.Abs(b) < length/4 {
			slow++
		} else if math.Abs(b-a) > length/2 && smoothAt(i-1) && smoothAt(i+1) { // a glitch has no run-up
			passes++
		}
	}
	return passes >= max(6, len(steps)/200) && 10*slow > len(steps) && 4*smooth > 3*len(steps)
}
