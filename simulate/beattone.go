package simulate

// A beatTone is one echo along a chirp. Its samples obey
// z[n+1] = gain·z[n] − z[n−1], where gain is twice the cosine of the phase step.
type beatTone struct {
	first, second complex128
	gain          float64
}

// tone returns the beat tone of an echo, which is silent beyond the last bin.
func (r FMCW) tone(distance, echo float64) beatTone {
	if distance >= float64(r.Samples)*r.BinLength() {
		return beatTone{}
	}
	first := phasor(echo, roundTrip(r.frequency(0))*distance)
	step := phasor(1, roundTrip(r.Slope/r.SampleRate)*distance)
	return beatTone{first, first * step, 2 * real(step)}
}

// addTones adds the tones to dst. It takes them two at a time, so that the
// processor can work on one recurrence while it waits for the other.
func addTones(dst []complex128, tones []beatTone) {
	for k := 0; k < len(tones); k += 2 {
		var other beatTone
		if k+1 < len(tones) {
			other = tones[k+1]
		}
		a0, a1, ga := tones[k].first, tones[k].second, tones[k].gain
		b0, b1, gb := other.first, other.second, other.gain
		n := 0
		for ; n+1 < len(dst); n += 2 {
			dst[n] += a0 + b0
			dst[n+1] += a1 + b1
			a0, b0 = scaled(ga, a1)-a0, scaled(gb, b1)-b0
			a1, b1 = scaled(ga, a0)-a1, scaled(gb, b0)-b1
		}
		if n < len(dst) {
			dst[n] += a0 + b0
		}
	}
}
