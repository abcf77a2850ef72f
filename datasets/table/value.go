package table

import (
	"math"
	"regexp"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

var (
	// unitPattern has a unit's prefix and its base.
	unitPattern = regexp.MustCompile(`^(?:([kcmuµμn]?)([VvAmNgLl]|Pa|Hz|[Oo]hms?|Ω|[Ll]/s|[Ll]/min|m/s|m/s²|m/s\^?2|bar|rad)|` +
		`(?i:volts?|cmH2O|mmHg|deg|degrees|dBm?|bpm|rpm|counts?|lsb|a\.u\.|/min|°[CF]?|%))$`)
	siPrefixes = map[string]float64{"": 1, "k": 1e3, "c": 1e-2, "m": 1e-3, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "n": 1e-9}

	spacedComplex = regexp.MustCompile(`([\d.]) ([-+]) +([\d.]+(?:[eE][-+]?\d+)?(?:im|i|j))\b`)
)

// measure returns what a unit measures and its size, which is 0 if it is no unit.
func measure(unit string) (base string, size float64) {
	if m := unitPattern.FindStringSubmatch(unit); m != nil && m[2] != "" {
		return m[2], siPrefixes[m[1]]
	} else if m != nil {
		return unit, 1
	}
	if strings.ContainsAny(unit, "0123456789()[]") {
		return "", 0
	}
	return "s", clock.Seconds(unit)
}

// conversion returns the factor from one unit to another, or NaN.
func conversion(from, to string) float64 {
	if from == to {
		return 1
	}
	a, x := measure(from)
	if b, y := measure(to); a == b && x != 0 && y != 0 {
		return x / y
	}
	return math.NaN()
}

func isUnit(word string) bool {
	_, size := measure(word)
	return size != 0
}

// cutUnit parts a cell such as "0.1 s" or "512mV" into what may be a number, and the rest.
func cutUnit(cell string) (number, unit string) {
	end := len(cell) - len(strings.TrimLeft(cell, "0123456789+-−.,eE"))
	return cell[:end], strings.TrimSpace(cell[end:])
}

// isQuantity reports whether a cell is a number with its unit.
func isQuantity(cell string) bool {
	number, unit := cutUnit(cell)
	return unit != "" && isNumber(number) && isUnit(unit)
}

// parseComplex reads a complex number as Python, NumPy, MATLAB, R and Julia write
// it: (1+2j), 1.0e+00+-2.0e+00j, 1-2i, 2j or 1+2im. A part that is no number gives NaN.
func parseComplex(cell string) (complex128, bool) {
	if strings.HasPrefix(cell, "(") && strings.HasSuffix(cell, ")") {
		cell = cell[1 : len(cell)-1]
	}
	if cell = strings.TrimSuffix(cell, "m"); cell == "" || !strings.ContainsAny(cell[len(cell)-1:], "ijJ") {
		return 0, false
	}
	cell = strings.Replace(cell[:len(cell)-1], "+-", "-", 1)
	at := len(cell) - 1
	for at > 0 && (cell[at] != '+' && cell[at] != '-' || cell[at-1]|' ' == 'e') {
		at--
	}
	part := func(text string) (float64, bool) {
		if n, ok := parsePlain(text); ok {
			return n.value, true
		}
		return math.NaN(), len(text) >= len("nan") && isMissing(text)
	}
	im, ok := part(cell[max(at, 0):])
	if at <= 0 {
		return complex(0, im), ok && !math.IsNaN(im)
	}
	re, okReal := part(cell[:at])
	return complex(re, im), ok && okReal
}

// closeUpComplex takes the blanks out of numbers such as "1.5 - 0.2i", so that they part no cells.
func (t *Text) closeUpComplex() {
	if spacedComplex.MatchString(t.text[:min(len(t.text), headBytes)]) {
		t.text = spacedComplex.ReplaceAllString(t.text, "$1$2$3")
	}
}
