// Package simulate makes radar signals from physics: people, fans, lamps and
// rooms become moving point scatterers, and CW, UWB and FMCW radars observe them.
//
// It reads no files and knows no paper's labels. Its settings come from physics,
// physiology and statistics of real signals, and are never tuned toward a score.
// A [World] holds a set of them. Units are SI unless a name says otherwise, and all
// randomness is passed in.
package simulate

// SpeedOfLight is in metres a second.
const SpeedOfLight = 299792458.0

// A Scatterer is a point reflector, sampled once a radar frame. A slice of one
// value stands for a constant.
type Scatterer struct {
	// Range is the distance from the radar in metres.
	Range []float64

	// Amplitude is the echo's amplitude as it would be at 1 m, the square root
	// of the radar cross-section in square metres. The radar applies range loss.
	Amplitude []float64
}
