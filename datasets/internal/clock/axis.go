// Package clock turns a file's times into a sample rate and an even grid, for
// text and for arrays alike.
//
// [IsAxis] tells times from signals, [Fit] reads one axis in the unit that it
// states, [Pick] chooses among several axes for a signal, and [Timing.Settle]
// weighs the result against a rate that the user gives or the file states.
package clock

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// An Axis is a column or a variable of times.
type Axis struct {
	Name  string    // may hold the unit, as in "Time (min)", "t_ms" or "time [s/256]"
	Unit  string    // as stated apart from the name, which it overrules; may be empty
	Times []float64 // of each row; NaN where it has none
	Lines []int     // of each row in a text, for messages; nil numbers the rows from 1
}

func (a Axis) place(row int) string {
	if a.Lines == nil {
		return fmt.Sprintf("row %d", row+1)
	}
	return fmt.Sprintf("line %d", a.Lines[row])
}

var (
	wordPattern = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{L}+`)

	// TimeWords say "time", in lower case.
	TimeWords = []string{
		"time", "times", "timestamp", "timestamps", "datetime", "date", "elapsed", "unix", "unixtime", "utc",
		"zeit", "zeitstempel", "temps", "tiempo", "tempo", "tijd", "tid", "czas", "время", "时间", "時間", "시간",
	}
	hintWords = []string{"t", "ts", "epoch", "clock", "tick", "ticks", "uptime"}
)

// nameWords parts "elapsedTime_ms" into elapsed, time and ms. A prefix stays with its unit, as in "milliSec".
func nameWords(name string) (words []string) {
	for _, w := range wordPattern.FindAllString(name, 12) {
		if n := len(words); n > 0 && wordSeconds(strings.ToLower(w)) == 1 && wordSeconds(words[n-1]+strings.ToLower(w)) != 0 &&
			(len(words[n-1]) > 3 || strings.Contains(name, words[n-1]+w)) {
			words[n-1] += strings.ToLower(w)
		} else {
			words = append(words, strings.ToLower(w))
		}
	}
	return words
}

// IsName reports whether a name says "time", and at most a unit besides.
func IsName(name string) bool {
	words := slices.DeleteFunc(nameWords(name), func(w string) bool { return wordSeconds(w) != 0 })
	return len(words) > 0 && !slices.ContainsFunc(words, func(w string) bool { return !slices.Contains(TimeWords, w) })
}

// hintsAtTime reports whether a name might be a time's: "t", "millis", "host_time", "x (s)".
func hintsAtTime(name string) bool {
	words := nameWords(name)
	if len(words) > 0 && (slices.Contains(hintWords, words[0]) || wordSeconds(words[0]) != 0 || wordSeconds(words[len(words)-1]) != 0 && !strings.Contains(name, "/")) {
		return true
	}
	return slices.ContainsFunc(words, func(w string) bool {
		return slices.Contains(TimeWords, w) || strings.HasPrefix(w, "time") || w == "stamp"
	})
}

// IsAxis reports whether a holds times. Unless its name says so outright, it
// must run one way, and have a likely name or unit, or be Unix time, or stand
// where times are expected, as the first of several columns with no name does.
func IsAxis(a Axis, expected bool) bool {
	if IsName(a.Name) {
		return true
	}
	likely := expected || hintsAtTime(a.Name) || Seconds(a.Unit) != 0
	i := slices.IndexFunc(a.Times[len(a.Times)/2:], func(t float64) bool { return !math.IsNaN(t) })
	if !likely && i >= 0 && epochUnit(a.Times[len(a.Times)/2+i]) == 0 {
		return false
	}
	times, _ := unwound(a.Times)
	known := withoutNaN(times)
	if len(known) < 2 || !likely && epochUnit(known[len(known)/2]) == 0 {
		return false
	}
	// Strides step over jitter and repeats. An odd count of them keeps clear of round periods.
	up, down := 0, 0
	for _, stride := range []int{min(5, len(known)/8+1), len(known)/37 + 1} {
		for i := stride; i < len(known); i += stride {
			if known[i] > known[i-stride] {
				up++
			} else if known[i] < known[i-stride] {
				down++
			}
		}
	}
	return up > 20*down && up > 0 && (up > 3 || likely) || down > 20*up && a.Name != "" && likely
}

func withoutNaN(x []float64) []float64 { return slices.DeleteFunc(slices.Clone(x), math.IsNaN) }
