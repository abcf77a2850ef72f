package patterns

import (
	"testing"

	"github.com/respbench/respbench/datasets"
)

func TestBordersBelongToEupnea(t *testing.T) {
	for perMinute, want := range map[float64]int{6: bradypnea, 11.99: bradypnea, 12: eupnea, 20: eupnea, 20.01: tachypnea} {
		if got := rateClass(perMinute); got != want {
			t.Errorf("%v a minute is %s, want %s", perMinute, classNames[got], classNames[want])
		}
	}
}

func TestLabels(t *testing.T) {
	for _, c := range []struct {
		name           string
		perMinute      float64
		asked          string // from 0 to askedUntil; empty for no script
		askedUntil     float64
		want, trusting int
	}{
		{"confirmed", 16, "eupnea", 60, eupnea, eupnea},
		{"too fast", 22, "eupnea", 60, noClass, eupnea},
		{"less than a breath", 5, "bradypnea", 60, noClass, bradypnea},
		{"past the script's end", 16, "eupnea", 29.9, noClass, noClass},
		{"apnea needs no marks", 1, "apnea", 30, apnea, apnea},
		{"breathing goes on in motion", 16, "motion", 60, motion, motion},
		{"no script", 22, "", 0, tachypnea, tachypnea},
		{"no script, and lost marks", 1, "", 0, noClass, noClass},
	} {
		r := tone(c.perMinute).Recordings[0]
		if c.asked != "" {
			r.Spans = []datasets.Span{{End: c.askedUntil, Label: c.asked}}
		}
		s := datasets.Span{Start: 20, End: 30}
		if got, trusting := label(r, s, false), label(r, s, true); got != c.want || trusting != c.trusting {
			t.Errorf("%s: got %d, and %d trusting the script; want %d and %d", c.name, got, trusting, c.want, c.trusting)
		}
	}
}
