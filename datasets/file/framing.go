package file

import (
	"fmt"
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets/dca1000"
)

// A room gives nearly the same chirp again and again, and a chest moves only
// between frames. The checks in this file use that to see where a capture's chirps
// and frames really end, which a wrong geometry would turn into a wrong rate.

// checkFraming returns the transmitters to read the capture with, and says what
// in the samples contradicts g. If stated is false, nothing gave the transmitters.
func (e excerpt) checkFraming(g dca1000.Config, stated bool) (transmitters int, remark, contradiction string) {
	l := g.Layout
	frames := e.frames(l, math.MaxInt)
	if len(frames) == 0 || l.Samples < fewestToJudge {
		return g.Transmitters, "", ""
	}
	meanChirps := func(transmitters int) (means [][]complex128) {
		for _, frame := range frames {
			means = append(means, meanOf(frame, transmitters*l.Receivers))
		}
		return means
	}
	possible := []int{g.Transmitters}
	if !stated {
		if g.Transmitters = turns(l.Chirps, func(stride int) [][]complex128 { return transformed(meanChirps(stride)) }); g.Transmitters > 1 {
			remark = fmt.Sprintf("the mean of a frame's chirps cancels the motion that single ones show, as when transmitters take turns; "+
				"it is read with --transmitters %d", g.Transmitters)
		}
		possible = []int{g.Transmitters}
		for n := 2; n <= 4; n++ {
			if l.Chirps%n == 0 {
				possible = append(possible, n)
			}
		}
	}
	means := meanChirps(g.Transmitters)
	if contradiction = e.checkPeriod(l, possible); contradiction == "" {
		contradiction = checkChirp(meanOf(means, 1))
	}
	if bin, ok := movingBin(variances(transformed(means))); ok && contradiction == "" {
		contradiction = checkSteps(frames, g, bin)
	}
	return g.Transmitters, remark, contradiction
}

// checkPeriod objects if the words do not repeat with a loop of chirps, for any of
// the possible numbers of transmitters, but do at some other distance.
func (e excerpt) checkPeriod(l dca1000.Layout, transmitters []int) string {
	frame, _ := l.FrameBytes()
	chirp := int(frame) / 2 / l.Chirps // words, of all receivers
	loop := chirp * transmitters[0]
	x := words(e[:min(len(e), 2<<20, max(64*loop, 1<<17))])
	if len(x) < 8*loop {
		return ""
	}
	unlike := unlikeness(x, 4*loop)
	configured, best := math.Inf(1), loop+1
	for _, n := range transmitters {
		configured = min(configured, unlike[min(n*chirp, 4*loop)])
	}
	for lag := best; lag < len(unlike); lag++ { // at shorter lags one tone repeats by itself
		if unlike[lag] < unlike[best] {
			best = lag
		}
	}
	if !(unlike[best] < 0.25 && configured > max(4*unlike[best], 0.1)) {
		return ""
	}
	period := best
	for parts := 2; parts <= 16; parts++ {
		if best%parts == 0 && unlike[best/parts] < 2*unlike[best]+0.005 {
			period = best / parts
		}
	}
	text := fmt.Sprintf("the samples repeat every %d words, and not every %d as a loop of chirps should", period, loop)
	if period*l.Samples%loop == 0 {
		text += fmt.Sprintf(", which would fit --adc-samples %d", period*l.Samples/loop)
	}
	if period*l.Receivers%loop == 0 && period*l.Receivers/loop <= 4 && l.Lanes == 2 {
		text += fmt.Sprintf(" or --receivers %d", period*l.Receivers/loop)
	}
	return text
}

// unlikeness returns one minus the autocorrelation of x, for each lag up to most.
// It first takes from x the offset of each of eight words.
func unlikeness(x []float64, most int) []float64 {
	var offsets [8]float64
	for i, w := range x {
		offsets[i%8] += 8 * w / float64(len(x))
	}
	padded := make([]float64, 1<<bits.Len(uint(len(x)+most)))
	for i, w := range x {
		padded[i] = w - offsets[i%8]
	}
	fft := fourier.NewFFT(len(padded))
	spectrum := fft.Coefficients(nil, padded)
	for k, z := range spectrum {
		spectrum[k] = complex(power(z), 0)
	}
	products, unlike := fft.Sequence(padded, spectrum), make([]float64, most+1)
	for lag := range unlike {
		unlike[lag] = 1 - products[lag]/float64(len(x)-lag)/(products[0]/float64(len(x)))
	}
	return unlike
}

// checkChirp objects if the mean chirp is one shorter chirp several times over.
// Its spectrum then has power only in every second, third or fourth bin.
func checkChirp(mean []complex128) string {
	spectrum := fourier.NewCmplxFFT(len(mean)).Coefficients(nil, mean)
	for times := 4; times > 1; times-- {
		var on, off []float64
		for k, z := range spectrum {
			if k%times == 0 {
				on = append(on, power(z))
			} else if k%2 == 0 || times < 4 { // the odd bins are empty for two halves as well
				off = append(off, power(z))
			}
		}
		if len(mean)%times == 0 && len(on) >= 16 && median(on) > 20*median(off) {
			return fmt.Sprintf("each chirp of %d samples is the same %d samples %d times over, which would fit --adc-samples %[2]d", len(mean), len(mean)/times, times)
		}
	}
	return ""
}

// checkSteps objects if the echo in the moving bin does not keep still within
// each frame and step between them.
func checkSteps(frames [][][]complex128, g dca1000.Config, bin int) string {
	l := g.Layout
	loops := l.Chirps / g.Transmitters
	if len(frames) < 8 {
		return ""
	}
	steps := echoSteps(frames, g.Transmitters*l.Receivers, bin)
	configured, best, found := contrast(steps, loops), 0.0, loops
	for n := 2; n <= min(4*loops, len(steps)/8, 1024); n++ {
		if c := contrast(steps, n); c > best {
			best, found = c, n
		}
	}
	if best > 10 && (best > 8*configured || found < loops && best > 2*configured) { // longer frames have fewer steps to judge by
		return fmt.Sprintf("the echo moves once in %d chirps, and not once in a frame of %d, which would fit --chirps %[1]d", found*g.Transmitters, l.Chirps)
	}
	if g.ChirpPeriod*float64(l.Chirps)*g.FrameRate > 0.5 {
		return "" // the radar hardly pauses between frames
	}
	if loops > 1 && configured < 2 && isSmooth(steps) {
		return fmt.Sprintf("the echo moves as much within a frame as between two, which would fit --chirps %d", g.Transmitters)
	}
	for n := 1; n < l.Receivers && l.Chirps == 1 && l.Lanes == 2; n++ {
		if steps = echoSteps(frames, n, bin); l.Receivers%n == 0 && len(frames[0]) == l.Receivers && contrast(steps, l.Receivers/n) < 2 && isSmooth(steps) {
			return fmt.Sprintf("the echo moves on from one receiver to the next, which would fit --receivers %d", n)
		}
	}
	return ""
}

// echoSteps returns the changes of one range bin along every stride-th chirp.
func echoSteps(frames [][][]complex128, stride, bin int) (steps []complex128) {
	const most = 1 << 14
	var chirps [][]complex128
	for _, frame := range frames {
		for i := 0; i < len(frame) && len(chirps) < most; i += stride {
			chirps = append(chirps, frame[i])
		}
	}
	profiles := transformed(chirps)
	for i := 1; i < len(profiles); i++ {
		steps = append(steps, profiles[i][bin]-profiles[i-1][bin])
	}
	return steps
}

// contrast returns how much larger every nth step usually is than the others, in power.
func contrast(steps []complex128, n int) float64 {
	var between, within []float64
	for i, step := range steps {
		if (i+1)%n == 0 {
			between = append(between, power(step))
		} else {
			within = append(within, power(step))
		}
	}
	if between == nil || within == nil {
		return 1
	}
	return median(between) / stat.Mean(within, nil)
}

// isSmooth reports whether each step is much like the last, as in steady motion.
// Steps of noise have a correlation of −0.5, and single leaps one of 0.
func isSmooth(steps []complex128) bool {
	var products, squares float64
	for i := 1; i < len(steps); i++ {
		products, squares = products+real(steps[i]*cmplx.Conj(steps[i-1])), squares+power(steps[i])
	}
	return products > 0.4*squares
}
