package clock

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func times(n int, at func(row float64) float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = at(float64(i))
	}
	return x
}

func even(first, step float64) []float64 {
	return times(3000, func(row float64) float64 { return first + row*step })
}

func TestUnits(t *testing.T) {
	for _, c := range []struct {
		name, unit        string
		first, step, rate float64
		said              string
	}{
		{"Time (min)", "", 0, 1 / 1500.0, 25, ""},
		{"time", "[h]", 0, 1 / 90000.0, 25, ""},
		{"t (d)", "", 0, 0.04 / day, 25, ""},
		{"time of day", "", 36000, 0.04, 25, ""},
		{"milliSec", "", 0, 0.5, 2000, ""},
		{"Time (mS)", "", 0, 40, 25, ""},
		{"time [s/256]", "", 4352e8, 8, 32, ""},
		{"Time (1/1024 s)", "", 0, 32, 32, ""},
		{"t [10 ms]", "", 0, 4, 25, ""},
		{"time_100ns", "", 0, 4e5, 25, ""},
		{"ticks (32768 Hz)", "", 0, 1024, 32, ""},
		{"time_25Hz", "", 0, 0.04, 25, ""},
		{"ACQ_TIME_TICS", "2.5 ms", 12e6, 8, 50, ""},
		{"time (ms since 1/1/1970)", "", 1.7e12, 40, 25, ""},
		{"Ticks", "", 6.384e17, 4e5, 25, ""},
		{"time", "", 0, 0.002, 500, ""},
		{"time", "", 739000, 0.04 / day, 25, "MATLAB's days"},
		{"time", "", 0, 1 / 1500.0, 1500, "in minutes it would give 25 Hz"},
		{"time_ticks", "", 1e9, 8, 0, "ticks of unknown length"},
		{"time [s/2^8]", "", 0, 8, 0, "not known"},
	} {
		s := Fit(Axis{Name: c.name, Unit: c.unit, Times: even(c.first, c.step)}).Settle("axis", 0, 0)
		if said := s.NoRate + strings.Join(s.Warnings, "; "); math.Abs(s.Rate-c.rate) > 1e-4*c.rate || !strings.Contains(said, c.said) || (said == "") != (c.said == "") {
			t.Errorf("%+v: %g Hz, %q", c, s.Rate, said)
		}
	}
}

func TestCountersRunOn(t *testing.T) {
	for name, at := range map[string]func(row float64) float64{
		"t_ms":   func(row float64) float64 { return math.Mod(40*row, 1<<16) },
		"millis": func(row float64) float64 { return math.Mod(40*row, 1<<8) },
		"micros": func(row float64) float64 { return math.Mod(4.29e9+4e4*row, 1<<32) },
		"clock": func(row float64) float64 {
			s := 3590 + math.Floor(row/25)
			return 1e4*(10+math.Floor(s/3600)) + 100*math.Mod(math.Floor(s/60), 60) + math.Mod(s, 60)
		},
	} {
		a := Axis{Name: name, Times: times(3000, at)}
		if got := Fit(a); !IsAxis(a, false) || got.Rate != 25 || len(got.Grid) != 3000 || (len(got.Remarks) > 0) != (name == "clock") {
			t.Errorf("%s: %g Hz, %d samples, %q", name, got.Rate, len(got.Grid), got.Remarks)
		}
	}
}

func TestARateThatChanges(t *testing.T) {
	for _, restart := range []float64{0, 60} {
		elapsed := times(2700, func(row float64) float64 { return min(row, 2400)/40 + max(row-2400, 0)/10 })
		stamps := slices.Clone(elapsed)
		for i := range stamps[2400:] {
			stamps[2400+i] -= restart
		}
		got := Fit(Axis{Name: "time", Times: stamps})
		if got.Rate != 40 || !strings.Contains(strings.Join(got.Remarks, ";"), "rate changes from 40 to 10 Hz") || len(got.Grid) < 3595 {
			t.Fatalf("%g Hz, %d samples, %q", got.Rate, len(got.Grid), got.Remarks)
		}
		for i, at := range got.Grid.Take(elapsed) {
			if !(math.Abs(at-float64(i)/40) < 1e-6) {
				t.Fatalf("sample %d is from %g s", i, at)
			}
		}
	}
}

func TestPick(t *testing.T) {
	fit := func(name string, x []float64) Timing { return Fit(Axis{Name: name, Times: x}) }
	coarse := fit("host_time", times(3000, func(row float64) float64 { return 1.7e9 + math.Floor(row/25) }))
	slow, fast := fit("t_belt", even(0, 0.1)), fit("t_radar", even(0, 0.04))
	for _, c := range []struct {
		signal     string
		timings    []Timing
		beside     int
		want, said string
	}{
		{"radar", []Timing{slow, fast}, -1, "t_radar", ""},
		{"Belt (N)", []Timing{fast, slow}, 0, "t_belt", ""},
		{"x", []Timing{slow, fast}, 1, "t_radar", ""},
		{"x", []Timing{slow, fast}, -1, "t_belt", `"t_radar" disagrees`},
		{"x", []Timing{coarse, fit("clock", even(0, 40))}, -1, "clock", ""},
		{"x", []Timing{coarse, fit("clock", even(0, 80))}, -1, "host_time", ""},
		{"x", []Timing{fit("ticks", even(0, 8)), coarse}, -1, "host_time", ""},
	} {
		got := Pick(c.signal, c.timings, c.beside)
		if said := strings.Join(got.Settle("axis", 0, 0).Warnings, ";"); got.Name != c.want || !strings.Contains(said, c.said) || (said == "") != (c.said == "") {
			t.Errorf("%q takes %q, with %q; want %q", c.signal, got.Name, said, c.want)
		}
	}
}

func TestAStatedRateSettlesADoubtfulUnit(t *testing.T) {
	minutes := Fit(Axis{Name: "time", Times: even(0, 1/1500.0)})
	if s := minutes.Settle("axis", 0, 25); s.Rate != 25 || len(s.Warnings) != 1 {
		t.Errorf("%g Hz, %q", s.Rate, s.Warnings)
	}
	if s := Fit(Axis{Name: "t_s", Times: even(0, 0.04)}).Settle("axis", 0, 50); s.Rate != 25 || !strings.Contains(s.Warnings[0], "differs") {
		t.Errorf("%g Hz, %q", s.Rate, s.Warnings)
	}
}

func FuzzSeconds(f *testing.F) {
	for _, text := range []string{"s/256", "1/0 s", "(2,5 ms)", "ticks at 32768 Hz"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if s, _ := (Axis{Name: text, Unit: text}).StatedUnit(); !(s >= 0) || math.IsInf(s, 0) {
			t.Errorf("%q is %g s", text, s)
		}
	})
}
