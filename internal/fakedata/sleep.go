package fakedata

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// ApneaECG writes six nights of 40 minutes at 10 Hz into dir. In the first
// five, two minutes in five start amid an apnea of 30 s; c01r has none. The
// first two seconds are invalid.
func ApneaECG(dir string) error {
	const rate, minutes = 10, 40
	for i, name := range []string{"a01r", "a02r", "a03r", "a04r", "b01r", "c01r"} {
		rng := rand.New(rand.NewPCG(2, uint64(i)))
		apnea := func(minute int) bool { return name[0] != 'c' && (minute+i)%5 < 2 }
		perMinute := 12 + 5*rng.Float64()
		x, _ := breathe(rng, minutes*60, rate, func(float64) float64 { return perMinute }, func(t float64) float64 {
			if minute := math.Round(t / 60); apnea(int(minute)) && math.Abs(t-60*minute) < 15 {
				return 0.1
			}
			return 1
		})
		var labels []Annotation
		for minute := range minutes {
			labels = append(labels, Annotation{Time: minute * 60 * rate, Code: CodeNormal})
			if apnea(minute) {
				labels[minute].Code = CodeApnea
			}
		}
		n := night{name, rate, 16, x, 2 * rate, []column{{"Resp C", 20000, 0.2}, {"Resp A", 20000, 0.3}, {"Resp N", 20000, 0.1}, {"SpO2", 1, 0}}}
		if err := n.write(dir, ".apn", labels); err != nil {
			return err
		}
	}
	return nil
}

// SLPDB writes seven records of 40 epochs at 50 Hz into dir. Five are scored and
// have an abdominal belt, each with 10 obstructive, 10 central and 12 calm
// epochs, and 8 of other kinds. slp41 has a belt but no scored events, and
// slp01a no belt.
func SLPDB(dir string) error {
	const rate, epochs = 50, 40
	cycle := strings.Split("W,1,2,2 OA,2 X,2,1 CA,2 CAA,3,2 H,2 OA OA,R X,R CA,2 CAA L,R,2 LA,1 X CA,2 X,2 CA,4", ",")
	for i, name := range []string{"slp01a", "slp37", "slp41", "slp59", "slp60", "slp61", "slp66"} {
		rng := rand.New(rand.NewPCG(3, uint64(i)))
		label := func(epoch int) string { return cycle[(epoch+3*i)%len(cycle)] }
		perMinute := 12 + 5*rng.Float64()
		x, _ := breathe(rng, epochs*30, rate, func(float64) float64 { return perMinute }, func(t float64) float64 {
			switch text, within := label(int(t/30)), math.Mod(t, 30); {
			case within < 2 || within > 28:
			case strings.Contains(text, "CA"):
				return 0
			case strings.Contains(text, "OA") || strings.Contains(text, "X"):
				return 0.2 + 0.01*within // effort grows against the closed airway
			case strings.Contains(text, "H"):
				return 0.6
			}
			return 1
		})
		var labels []Annotation
		for epoch := range epochs {
			labels = append(labels, Annotation{max(epoch*30*rate, 1), CodeNote, label(epoch)})
			if name == "slp41" {
				labels[epoch].Note = label(epoch)[:1]
			}
		}
		belt := column{"Resp (abdominal)", 2000, 0.4}
		switch name {
		case "slp01a":
			belt.name = "Resp (sum)"
		case "slp37":
			belt.gain = -belt.gain
		case "slp66":
			belt.name = "Resp (abdomen)"
		}
		n := night{name, rate, 212, x, 0, []column{{"ECG", 500, 0}, {"Resp (nasal)", 1600, 0.1}, belt}}
		if err := n.write(dir, ".st", labels); err != nil {
			return err
		}
	}
	return nil
}

// A night is a WFDB record whose signals are multiples of one trace.
type night struct {
	name         string
	rate, format int
	trace        []float64
	invalid      int // frames at the start; format 16 only
	columns      []column
}

type column struct {
	name        string
	gain, scale float64
}

func (n night) write(dir, annotator string, labels []Annotation) error {
	header := fmt.Appendf(nil, "%s %d %d %d\r\n", n.name, len(n.columns), n.rate, len(n.trace))
	values := make([]int32, len(n.trace)*len(n.columns))
	for c, col := range n.columns {
		var sum int16
		for i, x := range n.trace {
			v := int32(math.Round(x * col.scale * col.gain))
			if i < n.invalid {
				v = math.MinInt16
			}
			values[i*len(n.columns)+c] = v
			sum += int16(v)
		}
		header = fmt.Appendf(header, "%s.dat %d %g 0 0 %d %d 0 %s\r\n", n.name, n.format, col.gain, values[c], sum, col.name)
	}
	return writeFiles(dir, map[string][]byte{
		n.name + ".hea":    header,
		n.name + ".dat":    Signal(n.format, values),
		n.name + annotator: Annotations(labels),
	})
}
