package table

import (
	"fmt"
	"math/cmplx"
	"strings"
	"testing"
)

var logs = []export{
	{"pairs", "Radar ready\n" + rows(300, "total: {pulse}\tbreath_phase: {belt}\n") + "breath_rate: 15\n", "breath_phase", "total, breath_phase", 0, "line 1 and 1 more"},
	{"a plotter's pairs", rows(300, "Pulse:{pulse},Belt:{belt}\n"), "belt", "Pulse, Belt", 0, ""},
	{"pairs with blanks", rows(300, "t = {ms} ms  Heart phase = {pulse}  Breath phase = {belt} rad\n"), "breath phase", "Heart phase, Breath phase/rad", 10, ""},
	{"pairs by number", rows(300, "a: {pulse} b: {belt}\n"), "4", "a, b", 0, ""},
	{"numbered names", rows(300, "Sensor 1: {pulse} | Sensor 2: {belt}\n"), "Sensor 2", "Sensor 1, Sensor 2", 0, ""},
	{"a pair a line", rows(300, ">pulse:{pulse}\n>belt:{belt}\n>pulse:{pulse}\n"), "belt", "pulse, belt", 0, ""},
	{"a rate above the pairs", "Sample rate: 10 Hz\n" + rows(300, "belt={belt}\n"), "belt", "belt", 10, "line 1"},
	{"a list with a name", rows(300, "IQ: {pulse}, {belt}\n"), "IQ:2", "IQ:1, IQ:2", 0, ""},
	{"pairs with decimal commas", commas(rows(300, "z: -0.05; belt: {belt}\n")), "belt", "z, belt", 0, ""},
	{"pairs after a time", rows(300, "{t},pulse={pulse},belt={belt}\n"), "belt", "pulse, belt", 10, ""},
	{"JSON lines", rows(300, `{"time": "2024-03-05T{clock}Z", "state": "ok", "belt": {belt}}`+"\n"), "belt", "belt", 10, ""},
	{"tags", rows(300, "[{clock}] chest: x={belt}\n[{clock}] finger: x={pulse}\n"), "chest:x", "chest:x, finger:x", 10, ""},
	{"named sensors", rows(300, "{clock} -> id=A v={pulse}\n{clock} -> id=B v={belt}\n"), "B", "A, B", 10, ""},
	{"Arduino's monitor", rows(300, "{clock} -> {pulse},{belt}\n"), "2", "1, 2", 10, ""},
	{"Arduino's monitor with blanks", rows(300, "{clock} -> {pulse} {belt}\n"), "4", "3, 4", 10, ""},
	{"Arduino's monitor with a header", "09:59:59.950 -> pulse,belt\n" + rows(300, "{clock} -> {pulse},{belt}\n"), "belt", "pulse, belt", 10, ""},
	{"a terminal's stamps", rows(300, "[2024-03-05 {clock}] {pulse};{belt}\n"), "2", "1, 2", 10, ""},
	{"seconds in brackets", rows(300, "[   {t}] {belt}\n"), "3", "3", 10, ""},
	{"another arrow", rows(300, "{clock}\t=> {pulse},{belt}\n"), "2", "1, 2", 10, ""},
	{"an unknown mark", rows(300, "~ {pulse},{belt}\n"), "2", "2", 0, "form that is not known"},
	{"a bare stamp", rows(300, "{clock} {pulse},{belt}\n"), "2", "1, 2", 10, ""},
	{"Python's logging", rows(300, "2024-03-05 {clock} - INFO - belt: {belt}\n"), "belt", "belt", 10, ""},
	{"ESP-IDF in colour", rows(300, "\x1b[0;32mI ({ms}) radar: belt: {belt}\x1b[0m\n"), "belt", "belt", 10, ""},
	{"printed bytes", rows(300, `b'{pulse},{belt}\r\n'`+"\n"), "2", "1, 2", 0, ""},
	{"printed lists", rows(300, "[{t}, {pulse}, {belt}]\n"), "3", "2, 3", 10, ""},
	{"words before numbers", rows(300, "pulse {pulse} belt {belt}\n"), "belt", "2, 4", 0, ""},
	{"a checksum", rows(300, "$R,{belt},{pulse}*7F\n"), "2", "2", 0, "form that is not known"},

	{"units in cells", "time,belt\n" + rows(300, "{ms} ms,{belt}V\n"), "belt", "belt/V", 10, ""},
	{"units that vary", "time;belt\n0 s;2.0 V\n100 ms;2141 mV\n" + strings.SplitAfterN(rows(300, "{t} s;{belt} V\n"), "\n", 3)[2], "belt", "belt/V", 10, ""},
	{"units after blanks", rows(300, "{min} min {belt} N\n"), "3", "3/N", 10, ""},
	{"one column with units", "Force\n" + rows(300, "{belt} N\n"), "Force", "Force/N", 0, ""},
}

func TestLogs(t *testing.T) {
	for _, e := range logs {
		e.check(t)
	}
}

func TestComplexCells(t *testing.T) {
	for _, spelling := range []string{"%g%+gj,", "(%g%+gj),", " (%.18e%+.18ej) ", " (%e+%ej) ", "%g%+gi\t", "%g%+gim;", "   %.4f%+.4fi"} {
		var text strings.Builder
		want := func(i, k int) complex128 { return complex(belt(i)-2*float64(k), float64(k-1)*pulse(i)) }
		for i := range 50 {
			for k := range 3 {
				cell := fmt.Sprintf(spelling, real(want(i, k)), imag(want(i, k)))
				if strings.HasPrefix(spelling, "   ") { // as MATLAB shows them
					at := strings.LastIndexAny(cell, "+-")
					cell = cell[:at] + " " + cell[at:at+1] + " " + cell[at+1:]
				}
				text.WriteString(cell)
			}
			text.WriteString("\n")
		}
		got := read(t, text.String(), 10)
		if len(got.Complex) != 3 || len(got.Columns) != 0 || got.Len != 50 || !warned(got, "") {
			t.Fatalf("%q: %d complex and %d real columns, warnings %q", spelling, len(got.Complex), len(got.Columns), got.Warnings)
		}
		for k := range 3 {
			for i, z := range got.ComplexSamples(k) {
				if !(cmplx.Abs(z-want(i, k)) < 1e-9) {
					t.Fatalf("%q: row %d of column %d is %g, want %g", spelling, i, k, z, want(i, k))
				}
			}
		}
	}
	for cell, want := range map[string]complex128{"2j": 2i, "-1e-3i": -1e-3i, "(-0-1j)": -1i, "1.+2.j": 1 + 2i, "1,5-2,5i": 1.5 - 2.5i, "1E+2-3E-1i": 100 - 0.3i} {
		if got, ok := parseComplex(cell); !ok || got != want {
			t.Errorf("%q is %g, %t", cell, got, ok)
		}
	}
	for _, cell := range []string{"i", "-j", "Pi", "1+i", "rx1i", "3m", "nani", "()", "1+2"} {
		if got, ok := parseComplex(cell); ok {
			t.Errorf("%q is %g", cell, got)
		}
	}
}
