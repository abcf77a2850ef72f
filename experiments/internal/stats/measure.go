package stats

import "math"

// A Tally counts windows, each subject's by a weight.
type Tally struct {
	classes int
	counts  []float64 // true class × predicted class; then, for each kind, its negatives by predicted class
	weights []float64 // by subject
}

func (t *Tally) at(truth, predicted int) float64 { return t.counts[truth*t.classes+predicted] }

// Matrix returns the counts by true and then predicted class.
func (t *Tally) Matrix() [][]int {
	m := make([][]int, t.classes)
	for truth := range m {
		for predicted := range t.classes {
			m[truth] = append(m[truth], int(t.at(truth, predicted)))
		}
	}
	return m
}

// margins returns how many windows are of class c, and how many were called so.
func (t *Tally) margins(c int) (truly, called float64) {
	for other := range t.classes {
		truly += t.at(c, other)
		called += t.at(other, c)
	}
	return truly, called
}

// A Measure computes one figure and the count behind it. The value is NaN where the count is 0.
type Measure func(t *Tally) (value, n float64)

// Accuracy is the share of the windows that are classified rightly.
func Accuracy(t *Tally) (value, n float64) {
	for c := range t.classes {
		truly, _ := t.margins(c)
		value, n = value+t.at(c, c), n+truly
	}
	return value / n, n
}

// Confusion is the share of a true class's windows that are given the predicted class.
func Confusion(truth, predicted int) Measure {
	return func(t *Tally) (float64, float64) {
		truly, _ := t.margins(truth)
		return t.at(truth, predicted) / truly, truly
	}
}

// Recall is the share of class c's windows that are found.
func Recall(c int) Measure { return Confusion(c, c) }

// Precision is the share of the windows called class c that are of it.
func Precision(c int) Measure {
	return func(t *Tally) (float64, float64) {
		_, called := t.margins(c)
		return t.at(c, c) / called, called
	}
}

// F1 is the harmonic mean of class c's precision and recall.
func F1(c int) Measure {
	return func(t *Tally) (float64, float64) {
		truly, called := t.margins(c)
		return 2 * t.at(c, c) / (truly + called), truly
	}
}

// PrecisionOrZero is 0 for a class that occurs and is never predicted.
func PrecisionOrZero(c int) Measure {
	return func(t *Tally) (float64, float64) {
		if truly, called := t.margins(c); called == 0 && truly > 0 {
			return 0, 0
		}
		return Precision(c)(t)
	}
}

// Complement is 1 less a measure of each class.
func Complement(family func(int) Measure) func(int) Measure {
	return func(c int) Measure {
		return func(t *Tally) (float64, float64) {
			value, n := family(c)(t)
			return 1 - value, n
		}
	}
}

// Macro is the mean over the classes for which a measure is defined.
func Macro(family func(int) Measure) Measure {
	return func(t *Tally) (float64, float64) {
		var sum, defined float64
		for c := range t.classes {
			if value, _ := family(c)(t); !math.IsNaN(value) {
				sum, defined = sum+value, defined+1
			}
		}
		_, n := Accuracy(t)
		return sum / defined, n
	}
}

// FalseAlarms is the share of a kind's negative windows that are called positive.
// kind is an index into [Evidence.Kinds].
func FalseAlarms(kind int) Measure {
	return func(t *Tally) (float64, float64) {
		quiet, alarms := t.at(t.classes+kind, 0), t.at(t.classes+kind, 1)
		return alarms / (quiet + alarms), quiet + alarms
	}
}
