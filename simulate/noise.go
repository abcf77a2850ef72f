package simulate

import "math"

// receiverNoise is a stream of circular Gaussian noise of power 1, several
// times cheaper than two calls of NormFloat64. Each component is the sum of two
// draws from a table of normal quantiles, so its tails end near 4.9 standard
// deviations. The state is that of a SplitMix64 generator; any value will do.
type receiverNoise uint64

const noiseLevels = 1 << 11

// noiseTable has mean 0 and variance 1/4.
var noiseTable = func() (t [noiseLevels]float64) {
	var power float64
	for i := range t {
		t[i] = math.Erfinv((2*float64(i)+1)/noiseLevels - 1)
		power += t[i] * t[i] / noiseLevels
	}
	for i := range t {
		t[i] /= 2 * math.Sqrt(power)
	}
	return t
}()

// fill sets dst[i] to base[i] plus noise of the given root mean square.
func (n *receiverNoise) fill(dst, base []complex128, rms float64) {
	const mask = noiseLevels - 1
	state := uint64(*n)
	for i, b := range base[:len(dst)] {
		state += 0x9e3779b97f4a7c15
		z := (state ^ state>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		z ^= z >> 31
		dst[i] = b + complex(
			rms*(noiseTable[z&mask]+noiseTable[z>>16&mask]),
			rms*(noiseTable[z>>32&mask]+noiseTable[z>>48&mask]))
	}
	*n = receiverNoise(state)
}
