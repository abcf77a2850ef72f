package engine

// Processor seconds, fitted to BenchmarkStep on two busy cores of an AMD EPYC.
const (
	secondsPerProduct    = 3e-11  // one multiplication and addition in a matrix product
	secondsPerCopy       = 2.5e-9 // one value of a patch: copied, and packed for two products
	secondsPerActivation = 1.5e-9 // one value through one layer, forth and back
	secondsPerWeight     = 3.3e-9 // one weight's update
	secondsPerLayer      = 4e-6   // one layer's dispatch
	secondsPerSpectrum   = 1.6e-4 // the dispatch of a spectral layer's nine operations
)

// withKernels is the share of that time which a step takes with the vector kernels.
const withKernels = 0.4

// ExpectedSeconds estimates one training step on a processor that has the
// kernels. It is the same on every machine, so a search may plan by it.
func (a Architecture) ExpectedSeconds(batch int) float64 {
	if a.large() {
		return withKernels * a.StepSeconds(batch)
	}
	return a.StepSeconds(batch)
}

// StepSeconds estimates the processor time of one training step by XLA's own operations.
func (a Architecture) StepSeconds(batch int) float64 {
	seconds, samples := 0.0, float64(batch)
	for i, l := range a {
		seconds += secondsPerLayer + secondsPerActivation*samples*float64(l.In.Size())
		switch {
		case l.spectral():
			bins, pairs := float64(3*l.bins()), float64(l.In.Channels*l.Out.Channels)
			products := 2*samples*float64(l.In.Size()+l.Out.Size()) + (2*float64(l.Rows)+3*samples)*pairs
			seconds += secondsPerSpectrum + secondsPerProduct*bins*products
		case l.Kind == Convolution:
			passes := 1.0
			if i > 0 { // the input's gradient is needed too
				passes = 2
			}
			seconds += passes * samples * l.cheapestTiling().seconds(l)
		case l.Kind == Product:
			seconds += secondsPerProduct * 3 * samples * float64(l.In.Size()*l.Out.Size())
		}
	}
	for _, w := range a.Weights() {
		seconds += secondsPerWeight * float64(w.Size())
	}
	return seconds
}

// seconds estimates the time for one sample's output and kernel gradient.
func (t tiling) seconds(l Layer) float64 {
	copied := float64(t.down * t.across * t.height * t.width * l.In.Channels)
	return copied * (secondsPerCopy + 2*secondsPerProduct*float64(t.rows*t.columns*l.Out.Channels))
}

// Multiplications counts those that take one sample to its scores, with convolutions in their direct form.
func (a Architecture) Multiplications() (n int) {
	for _, w := range a.Weights() {
		n += w.Size() * a[w.Layer].Out.Rows * a[w.Layer].Out.Columns
	}
	return n
}

// StepMultiplications counts those of the convolutions, in their direct form, and
// of the matrix products in one training step. Each layer has one pass for its
// output, one for its weights' gradient and, if there are weights before it, one for its input's.
func (a Architecture) StepMultiplications(batch int) (n float64) {
	weights := a.Weights()
	for _, w := range weights {
		l, passes := a[w.Layer], 3.0
		if w.Layer == weights[0].Layer {
			passes = 2
		}
		if l.Kind == Convolution || l.Kind == Product {
			n += passes * float64(w.Size()) * float64(l.Out.Rows*l.Out.Columns)
		}
	}
	return n * float64(batch)
}
