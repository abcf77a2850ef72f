package clock

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const day = 86400

const factor = `(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)`

var (
	// scaledUnit is a unit with a factor before it or a divisor after it: "10 ms", "1/256 s", "s/256".
	scaledUnit = regexp.MustCompile(`^(?:(?:ticks?|units?|steps?) (?:of |at |@ ?)?)?[x×*]? ?(?:` + factor + `(?: ?/ ?` + factor + `)?)? ?[x×*]? ?(\pL+)\.?(?: ?/ ?` + factor + `)?(?: ticks?)?$`)
	bracketed  = regexp.MustCompile(`[(\[（]([^()\[\]（）]*)[)\]）]\s*$`)
	scaledEnd  = regexp.MustCompile(`[_ ](\d+(?:\.\d+)?\pL+|\pL+/\d+|[cd]s)$`) // of a name: "time_100ns"
	countWords = []string{"tick", "ticks", "tic", "tics", "cycles", "counts", "jiffies", "samples", "frames"}
)

// wordSeconds returns the seconds in the unit that a word in lower case names, or 0.
func wordSeconds(word string) float64 {
	switch word {
	case "s", "sec", "secs", "second", "seconds", "sek", "sekunden", "secondes", "segundos", "с", "сек", "秒", "초":
		return 1
	case "ms", "msec", "msecs", "millis", "millisec", "millisecs", "millisecond", "milliseconds", "мс", "毫秒":
		return 1e-3
	case "us", "µs", "μs", "usec", "usecs", "µsec", "micros", "microsec", "microsecs", "microsecond", "microseconds":
		return 1e-6
	case "ns", "nsec", "nsecs", "nanos", "nanosec", "nanosecs", "nanosecond", "nanoseconds":
		return 1e-9
	case "centiseconds":
		return 1e-2
	case "deciseconds":
		return 1e-1
	case "min", "mins", "minute", "minutes", "minuten", "minutos", "мин", "分", "分钟", "분":
		return 60
	case "h", "hr", "hrs", "hour", "hours", "stunden":
		return 3600
	case "days":
		return day
	}
	return 0
}

// Seconds returns the length of a unit or a period such as "min", "(ms)",
// "2.5 ms", "s/256" or "32768 Hz", or 0 if text is none.
func Seconds(text string) float64 {
	m := scaledUnit.FindStringSubmatch(strings.ToLower(strings.Trim(text, "()[] \t")))
	if m == nil {
		return 0
	}
	number := func(s string) float64 {
		if s == "" {
			return 1
		}
		x, _ := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64) // the pattern lets only numbers through
		return x
	}
	scale := number(m[1]) / number(m[2]) / number(m[4])
	// These are units only where they stand alone: "time of day" is not in days.
	seconds := scale * (wordSeconds(m[3]) + map[string]float64{"d": day, "day": day, "cs": 1e-2, "ds": 1e-1}[m[3]])
	if hertz := map[string]float64{"hz": 1, "khz": 1e3, "mhz": 1e6}[m[3]]; hertz != 0 && m[1] != "" {
		seconds = 1 / (scale * hertz)
	}
	if !(seconds > 0) || math.IsInf(seconds, 0) {
		return 0
	}
	return seconds
}

// StatedUnit returns the seconds in the unit that a states. If it states none the
// result is 0, and so it is, with the reason, if the unit is of unknown length.
func (a Axis) StatedUnit() (seconds float64, unknown string) {
	units := []string{a.Unit}
	for _, pattern := range []*regexp.Regexp{bracketed, scaledEnd} {
		if m := pattern.FindStringSubmatch(a.Name); m != nil {
			units = append(units, m[1])
		}
	}
	for _, unit := range units {
		// A rate that ends a name is rather the signal's than the clock's.
		if seconds := Seconds(unit); seconds != 0 && (!strings.Contains(strings.ToLower(unit), "hz") || strings.Contains(strings.ToLower(a.Name+unit), "tick")) {
			return seconds, ""
		}
		if strings.ContainsAny(unit, "/*^×") && strings.ContainsAny(unit, "0123456789") && !strings.Contains(unit, "since") {
			return 0, fmt.Sprintf("is in %.40q, a unit that is not known", unit)
		}
	}
	words := nameWords(a.Name + " " + a.Unit)
	for _, word := range slices.Backward(words) {
		if seconds := wordSeconds(word); seconds != 0 {
			return seconds, ""
		}
	}
	if slices.ContainsFunc(words, func(w string) bool { return slices.Contains(countWords, w) }) {
		return 0, "counts ticks of unknown length"
	}
	return 0, ""
}

// epochUnit returns the unit in which x is a date of our time, or 0. It knows
// .NET's and Windows' ticks, and Unix time from 1990 to 2100.
func epochUnit(x float64) float64 {
	if x > 6.3e17 && x < 6.6e17 || x > 1.26e17 && x < 1.57e17 {
		return 1e-7
	}
	for _, unit := range []float64{1, 1e-3, 1e-6, 1e-9} {
		if x*unit > 6.3e8 && x*unit < 4.1e9 {
			return unit
		}
	}
	return 0
}

// usualRates are the fast ones that recorders are set to. Times in minutes, read as seconds, give none of them.
var usualRates = []float64{125, 128, 200, 250, 256, 400, 500, 512, 800, 1000, 1024, 2000, 2048, 2500, 4000, 5000, 8000, 10000, 20000}

// inferUnit returns the unit of times that state none and are step apart, with
// a warning if it is in doubt; or 0 and the reason.
func inferUnit(typical, step float64) (unit float64, remark string) {
	// Breathing is sampled between once and a thousand times a second.
	fits := func(unit float64) bool { return step*unit > 0.98e-3 && step*unit < 1.02 }
	const shortest = 4e-5 // seconds, or 25 kHz
	inferred := func(unit float64, name string) (float64, string) {
		return unit, fmt.Sprintf("names no unit, and is read as %s, which gives %.5g Hz", name, 1/(step*unit))
	}
	switch {
	case step < shortest && typical > 25569 && typical < 73051: // 1970 to 2100
		return inferred(day, "a spreadsheet's days")
	case step < shortest && typical > 719529 && typical < 767011:
		return inferred(day, "MATLAB's days")
	case fits(1) && fits(1e-3):
		return 0, "rises by 1 a row, which may be seconds, milliseconds or a count"
	case step >= shortest && step < 1:
		if step > 1/119.0 || slices.ContainsFunc(usualRates, func(rate float64) bool { return math.Abs(rate*step-1) < 0.005 }) {
			return 1, ""
		}
		unit, remark = inferred(1, "seconds")
		return unit, fmt.Sprintf("%s; in minutes it would give %.5g Hz", remark, 1/(60*step))
	case fits(1e-3) && !fits(1e-6):
		return inferred(1e-3, "milliseconds")
	case fits(1e-6) && !fits(1e-3) && !fits(1e-9):
		return inferred(1e-6, "microseconds")
	case fits(1e-9) && !fits(1e-6):
		return inferred(1e-9, "nanoseconds")
	}
	return 0, fmt.Sprintf("rises by %.5g a row, and names no unit", step)
}
