package engine

// Seconds of one core, measured by the package's benchmarks on an AMD EPYC.
const (
	secondsPerProduct    = 4e-11 // one multiplication and addition in a matrix product
	secondsPerActivation = 1e-9  // one value through one layer, forth and back
	secondsPerWeight     = 2e-9  // one weight's update
	secondsPerLayer      = 1e-6  // one layer's dispatch
	compileSecondsLayer  = 0.06  // one layer's share of both programs
)

// StepSeconds estimates the processor time of one training step.
func (a Architecture) StepSeconds(batch int) float64 {
	seconds := 0.0
	for _, l := range a {
		products := 0
		switch {
		case l.spectral():
			bins := l.tables()[0].rows
			in, out := l.In.Channels, l.Out.Channels
			products = bins * (2*batch*(l.In.Size()+l.Out.Size()) + (2*l.Rows+3*batch)*in*out)
		case l.Kind == Convolution:
			products = 3 * batch * l.Out.Size() * l.Rows * l.Columns * l.In.Channels
		case l.Kind == Product:
			products = 3 * batch * l.In.Size() * l.Out.Size()
		}
		seconds += secondsPerLayer + secondsPerProduct*float64(products) + secondsPerActivation*float64(batch*l.In.Size())
	}
	for _, w := range a.Weights() {
		seconds += secondsPerWeight * float64(w.Size())
	}
	return seconds
}

// CompileSeconds estimates the processor time to compile for training and prediction.
func (a Architecture) CompileSeconds() float64 { return compileSecondsLayer * float64(len(a)) }

// seconds estimates the time for one sample's output and kernel gradient.
func (t tiling) seconds(l Layer) float64 {
	copied := float64(t.down * t.across * t.height * t.width * l.In.Channels)
	return copied * (1.5e-9 + 4e-11*float64(t.rows*t.columns*l.Out.Channels))
}
