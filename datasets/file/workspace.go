package file

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const (
	maxVariables = 4096
	minSamples   = 16 // a shorter vector is more likely a setting than a signal
)

// A variable is a named array of a MAT, NPZ or NPY file: numbers, or texts.
type variable struct {
	name             string // with dots between a struct and its fields
	shape            []int
	complex, logical bool
	alone            bool // it is all that the file holds, and its name is made up
	read             func() (tensor, error)
	text             []string

	values  []float64  // of a number or a real vector
	rises   bool       // the values never fall
	isClock bool       // they are an axis of slow time
	states  *statement // the rate that the number states, or nil
	home    string     // the innermost struct about it that holds a signal; "" for the file
}

// long returns the dimensions above 1.
func (v variable) long() []int {
	return slices.DeleteFunc(slices.Clone(v.shape), func(d int) bool { return d == 1 })
}

// leaf returns the name without the structs about it.
func leaf(name string) string { return name[strings.LastIndex(name, ".")+1:] }

// outer returns the name of the struct about a variable, or "".
func outer(name string) string { return name[:max(strings.LastIndex(name, "."), 0)] }

func within(name, container string) bool {
	return container == "" || strings.HasPrefix(name, container+".")
}

var namePart = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{L}+|\d+`)

// nameParts cuts "respRate_2" into resp, rate and 2.
func nameParts(name string) []string {
	return strings.Fields(strings.ToLower(strings.Join(namePart.FindAllString(name, 32), " ")))
}

// plain returns a variable's own name in lower case, without underscores.
func plain(name string) string { return strings.Join(nameParts(leaf(name)), "") }

// A workspace is the variables of a file, of which the small ones describe the signals.
type workspace struct {
	*contents
	variables []variable
	given     Options
	aliases   map[string]channel // further names, in lower case
}

// limit returns how many of n variables are read.
func (c *contents) limit(n int) int {
	if n > maxVariables {
		c.warnings = append(c.warnings, fmt.Sprintf("only the first %d of its %d variables are read", maxVariables, n))
	}
	return min(n, maxVariables)
}

// addVariables lists the channels of the variables. A radar's frames are left
// in the file until they are asked for.
func (c *contents) addVariables(variables []variable, o Options) error {
	w := &workspace{contents: c, given: o, aliases: map[string]channel{}}
	w.variables = slices.DeleteFunc(variables, func(v variable) bool { return slices.Contains(v.shape, 0) })
	w.readSmall()
	w.findHomes()
	c.lookUp = w.lookUp
	if found, err := w.addLabChart(); found {
		return err
	}
	outermost := &contents{}
	for _, v := range w.variables {
		channels := w.channelsOf(v)
		if c.channels = append(c.channels, channels...); !strings.ContainsAny(v.name, ".{") {
			outermost.channels = append(outermost.channels, channels...)
		}
	}
	if len(c.channels) == 0 && c.warnings != nil {
		return fmt.Errorf("the file holds no signal: %s", strings.Join(c.warnings, "; "))
	}
	if ch, err := outermost.pick(""); err == nil && !ch.aside && len(c.signals()) > len(outermost.signals()) {
		c.preferred = ch.name
		c.guess = fmt.Sprintf("%.60q is read, and not what the structs and cells hold; --channel takes %s", ch.name, choices(c.signals()))
	}
	return nil
}

// readSmall reads the numbers and real vectors. One that is damaged fails again as a channel.
func (w *workspace) readSmall() {
	for i := range w.variables {
		v := &w.variables[i]
		if v.read == nil || len(v.long()) > 1 || v.complex {
			continue
		}
		if t, err := v.read(); err == nil {
			v.values, v.rises, v.read = t.re, isAxis(t.re), func() (tensor, error) { return t, nil }
			v.isClock, v.states = v.holdsTimes(), w.statementOf(*v)
		}
	}
}

// findHomes lets a struct of settings describe the signals beside it, and one
// that holds a signal only its own.
func (w *workspace) findHomes() {
	holdsSignal := map[string]bool{"": true}
	for _, v := range w.variables {
		if long := v.long(); len(long) > 0 && slices.Max(long) >= minSamples && !v.rises && !v.isClock {
			for name := outer(v.name); !holdsSignal[name]; name = outer(name) {
				holdsSignal[name] = true
			}
		}
	}
	for i := range w.variables {
		v := &w.variables[i]
		for v.home = outer(v.name); !holdsSignal[v.home]; {
			v.home = outer(v.home)
		}
	}
}

// describing returns the variables that fit and may describe the named signal:
// those of the innermost struct about it that has any, the most like it in name first.
func (w *workspace) describing(signal string, fits func(variable) bool) (found []variable) {
	for _, v := range w.variables {
		switch {
		case !within(signal, v.home) || v.name == signal || found != nil && len(v.home) < len(found[0].home) || !fits(v):
		case found != nil && len(v.home) > len(found[0].home):
			found = []variable{v}
		default:
			found = append(found, v)
		}
	}
	slices.SortStableFunc(found, func(a, b variable) int { return sharedParts(b.name, signal) - sharedParts(a.name, signal) })
	return found
}

func sharedParts(a, b string) int {
	parts := nameParts(b)
	return len(slices.DeleteFunc(nameParts(a), func(part string) bool { return !slices.Contains(parts, part) }))
}

// number returns the first of the named numbers that lies between low and high, or zero.
func (w *workspace) number(signal, names string, low, high float64) float64 {
	for name := range strings.FieldsSeq(names) {
		found := w.describing(signal, func(v variable) bool {
			return len(v.values) == 1 && v.values[0] >= low && v.values[0] <= high && plain(v.name) == name
		})
		if found != nil {
			return found[0].values[0]
		}
	}
	return 0
}

// unitOf returns the text of NAME_units or NAME_unit, or "".
func (w *workspace) unitOf(v variable) string {
	for _, other := range w.variables {
		if len(other.text) == 1 && outer(other.name) == outer(v.name) && strings.TrimSuffix(plain(other.name), "s") == plain(v.name)+"unit" {
			return other.text[0]
		}
	}
	return ""
}

// alias offers a channel under a further name, which is not listed.
func (w *workspace) alias(name string, ch channel) {
	ch.name = printable(name)
	w.aliases[strings.ToLower(ch.name)] = ch
}

// lookUp finds a channel by an alias, or by a field's name if only one struct has it.
func (w *workspace) lookUp(name string) (channel, bool) {
	if ch, ok := w.aliases[strings.ToLower(name)]; ok {
		return ch, true
	}
	found := slices.DeleteFunc(slices.Clone(w.channels), func(ch channel) bool { return !strings.EqualFold(leaf(ch.name), name) })
	if len(found) != 1 {
		return channel{}, false
	}
	return found[0], true
}
