package manifest

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/respbench/respbench/datasets"
)

// The channels of the recording that an [Encoder] is given. None has a gap.
const (
	// Displacement is the chest's motion in metres, without its drift. No sensor's
	// gain is known, so a subject's deepest recording is taken to span 4 mm. Only in a
	// data set that names its radar's carrier is it the phase in true metres, drift and all.
	Displacement = "displacement"

	// Phase, in radians, and I and Q are a radar's own. Where there is no radar,
	// they are those of an ideal one that sees Displacement and nothing else.
	Phase = "phase"
	I     = "i"
	Q     = "q"
)

// An Encoder is a paper's processing, from a recording to a model's inputs. Its
// value is its settings. They are saved with a model as JSON, so their names and
// meanings must stay.
type Encoder interface {
	Setup() Setup

	// Encode returns the input for each window, and the shape of one. There is at
	// least one window, and all are of the setup's length and within r. Settings
	// that make no sense are an error, since they may come from a damaged file.
	Encode(r datasets.Recording, windows []datasets.Span) (x [][]float32, shape []int, err error)
}

// A Setup says what an [Encoder] is to be given.
type Setup struct {
	Seconds    float64 // of a window
	SampleRate float64 // hertz
	Carrier    float64 // of the ideal radar, in hertz

	// AnyRadar says that the inputs do not depend on a radar's gain or carrier, so a
	// model that learned from the ideal radar can be given a real one's I and Q.
	AnyRadar bool
}

// A Method is how a paper takes windows from labelled recordings, and encodes them.
type Method struct {
	Encoder Encoder
	Hop     float64 // seconds from one window to the next

	// Centred gives a window the label at its centre. Otherwise it lies wholly
	// within one row's span.
	Centred bool

	// Balanced keeps equally many windows of each class, drawn at random: as many
	// as the rarest has, or PerClass if that is positive and less.
	Balanced bool
	PerClass int
	Draw     int // tells such draws apart
}

// Encode gives w's windows their inputs, and w their shape. It calls encode with
// each recording's index and the windows that follow each other in it.
func Encode(w *datasets.Windows, encode func(recording int, windows []datasets.Span) (x [][]float32, shape []int, err error)) error {
	for items := w.Items; len(items) > 0; {
		var spans []datasets.Span
		for _, item := range items {
			if item.Recording != items[0].Recording {
				break
			}
			spans = append(spans, datasets.Span{Start: item.Start, End: item.End})
		}
		x, shape, err := encode(items[0].Recording, spans)
		switch {
		case err != nil:
			return err
		case len(x) != len(spans):
			return fmt.Errorf("the encoder gave %d inputs for %d windows", len(x), len(spans))
		case w.Shape != nil && !slices.Equal(shape, w.Shape):
			return fmt.Errorf("the encoder gave inputs of the shapes %v and %v; the recordings may differ in their sample rate", w.Shape, shape)
		}
		for k := range x {
			items[k].X = x[k]
		}
		w.Shape, items = shape, items[len(spans):]
	}
	return nil
}

// EncodeEach calls encode on each window. It helps an [Encoder] whose windows
// share no work, and adds a window's time to its error.
func EncodeEach(windows []datasets.Span, encode func(datasets.Span) ([]float32, error)) ([][]float32, error) {
	x := make([][]float32, len(windows))
	for i, w := range windows {
		var err error
		if x[i], err = encode(w); err != nil {
			return nil, fmt.Errorf("the window at %.1f s: %w", w.Start, err)
		}
	}
	return x, nil
}

// Baseband returns the I + jQ of a recording that an [Encoder] is given.
func Baseband(r datasets.Recording) ([]complex128, error) {
	i, errI := r.Channel(I)
	q, errQ := r.Channel(Q)
	iq := make([]complex128, min(len(i), len(q)))
	for n := range iq {
		iq[n] = complex(i[n], q[n])
	}
	return iq, cmp.Or(errI, errQ)
}
