package table

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// belt and pulse are the samples of two sensors, and are exact in three decimals.
func belt(i int) float64  { return math.Round(2000+900*math.Sin(0.157*float64(i))) / 1000 }
func pulse(i int) float64 { return math.Round(7000+400*math.Sin(0.7*float64(i))) / 1000 }

// rows writes n rows at 10 Hz. In format, {t} is the time in seconds, {ms} in
// milliseconds, {min} in minutes and {clock} of day; {i} is the row's number, and
// {belt} and {pulse} are the sensors.
func rows(n int, format string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.NewReplacer(
			"{t}", fmt.Sprintf("%.2f", float64(i)/10), "{ms}", fmt.Sprint(100*i), "{min}", fmt.Sprintf("%.6g", float64(i)/600), "{i}", fmt.Sprint(i),
			"{clock}", fmt.Sprintf("10:%02d:%02d.%d00", i/600, i/10%60, i%10),
			"{belt}", fmt.Sprintf("%.4f", belt(i)), "{pulse}", fmt.Sprintf("%.4f", pulse(i)),
		).Replace(format))
	}
	return b.String()
}

func commas(text string) string { return strings.ReplaceAll(text, ".", ",") }

// An export is a text in which the column that find picks is 300 samples of the belt.
type export struct {
	name, text, find string
	columns          string // their names, and the units of those that have one
	rate             float64
	warning          string
}

func (e export) check(t *testing.T) {
	t.Helper()
	for _, text := range []string{e.text, strings.ReplaceAll(e.text, "\n", "\r\n")} {
		got, err := Read(strings.NewReader(text), 0)
		if err != nil {
			t.Errorf("%s: %v", e.name, err)
			return
		}
		var names []string
		for _, c := range got.Columns {
			names = append(names, strings.TrimSuffix(c.Name+"/"+c.Unit, "/"))
		}
		i, err := got.Find(e.find)
		if err != nil || strings.Join(names, ", ") != e.columns {
			t.Errorf("%s: the columns are %q, want %s; %v; warnings %q", e.name, names, e.columns, err, got.Warnings)
			return
		}
		c, x := got.Columns[i], got.Samples(i)
		got.Warnings = append(got.Warnings, c.Warnings...)
		if !near(c.SampleRate, e.rate, 1e-4) || len(x) != 300 || c.Len != 300 || !warned(got, e.warning) {
			t.Errorf("%s: %d samples at %g Hz, warnings %q", e.name, len(x), c.SampleRate, got.Warnings)
			return
		}
		for k := range x {
			if !(math.Abs(x[k]-belt(k)) < 1e-9) {
				t.Errorf("%s: sample %d is %g, want %g", e.name, k, x[k], belt(k))
				return
			}
		}
	}
}

const (
	labChart = "Interval=\t0.1 s\nExcelDateTime=\t4.5e+004\t15/03/2023 10:00:00.25\nTimeFormat=\tStartOfBlock\nDateFormat=\t\n" +
		"ChannelTitle=\tPulse\tChest belt\nRange=\t5.000 V\t10.000 V\nUnitName=\t*\tN\nTopValue=\t*\t20\nBottomValue=\t*\t0\n"
	acqKnowledge = "rest.acq\n100 msec/sample\n2 channels\nPPG100C\nVolts\nRSP, chest\ncm\n"
	openSignals  = "# OpenSignals Text File Format. Version 1\n" + `# {"20:16:04:12:01:40": {"sensor": ["BVP", "RESP"], "column": ["nSeq", "I1", "A1", "A2"], ` +
		`"sync interval": 2, "sampling rate": 10, "label": ["A1", "A2"]}}` + "\n# EndOfHeader\n"
	labVIEW = "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nTime\t10:00:00.5\n***End_of_Header***\t\n\t\n" +
		"Channels\t2\t\t\nSamples\t300\t300\t\nX0\t0.0E+0\t0.0E+0\t\nDelta_X\t0.100000\t0.100000\t\n***End_of_Header***\t\t\t\nX_Value\tPulse\tBelt\tComment\n"
)

var exports = []export{
	{"LabChart", labChart + "0\t7\t2\t#* rest, eyes shut\n" + strings.SplitAfterN(rows(300, "{t}\t{pulse}\t{belt}\n"), "\n", 2)[1], "chest belt", "Pulse, Chest belt/N", 10, ""},
	{"LabChart with no times", labChart + rows(300, "{pulse}\t{belt}\n"), "Chest belt", "Pulse, Chest belt/N", 10, ""},
	{"LabChart with an empty channel", "Interval=\t0.1 s\nChannelTitle=\tBelt\tOff\n" + rows(300, "{t}\t{belt}\t\n"), "Belt", "Belt", 10, `"Off" has no numbers`},
	{"LabChart with dates", labChart + rows(300, "{t}\t15/03/2023\t{pulse}\t{belt}\n"), "Chest belt", "Pulse, Chest belt/N", 10, ""},
	{"LabChart with commas", commas(labChart + rows(300, "{t}\t{pulse}\t{belt}\n")), "Chest belt", "Pulse, Chest belt/N", 10, ""},
	{"LabChart in milliseconds", "Interval=\t100 ms\nChannelTitle=\tBelt\n" + rows(300, "{belt}\n"), "Belt", "Belt", 10, ""},
	{"LabChart's blocks of other channels", "Interval=\t0.05 s\nChannelTitle=\tPulse\n" + rows(99, "{pulse}\n") + "Interval=\t0.1 s\nChannelTitle=\tBelt\n" + rows(300, "{belt}\n"), "Belt", "Pulse, Belt", 10, ""},
	{"AcqKnowledge", acqKnowledge + "CH1\tCH2\t\n300\t300\t\n" + rows(300, "{pulse}\t{belt}\t\n"), "CH2", "PPG100C/Volts, RSP, chest/cm", 10, ""},
	{"AcqKnowledge with minutes", acqKnowledge + "min\tCH1\tCH40\t\n\t300\t300\t\n" + rows(300, "{min}\t{pulse}\t{belt}\t\n"), "RSP, chest", "PPG100C/Volts, RSP, chest/cm", 10, ""},
	{"AcqKnowledge with commas", "a.acq\nRecording on: 2025-02-21 11:05:38.634\n100 msec/sample\n1 channels\nBelt\nV\nmilliSec,CH2,\n,300 samples,\n" + rows(300, "{ms},{belt},\n"), "CH2", "Belt/V", 10, ""},
	{"AcqKnowledge with no row of names", acqKnowledge + rows(300, "{pulse}\t{belt}\n"), "RSP, chest", "PPG100C/Volts, RSP, chest/cm", 10, ""},
	{"AcqKnowledge with two rates", acqKnowledge + "CH1\tCH2\t\n75\t300\t\n" + rows(300, "{pulse}\t{belt}\t\n"), "CH2", "PPG100C/Volts, RSP, chest/cm", 10, "different numbers of samples"},
	{"OpenSignals", openSignals + rows(300, "{i}\t0\t{pulse}\t{belt}\t\n"), "resp", "nSeq, I1, A1, A2", 10, ""},
	{"OpenSignals with a column more", openSignals + rows(300, "{i}\t0\t0\t{pulse}\t{belt}\t\n"), "5", "2, 3, 4, 5", 10, "names 4 columns, but the rows have 5"},
	{"LabVIEW", labVIEW + rows(300, "{t}\t{pulse}\t{belt}\n"), "Belt", "Pulse, Belt", 10, ""},
	{"LabVIEW with no times", labVIEW + rows(300, "\t{pulse}\t{belt}\n"), "Belt", "Pulse, Belt", 10, ""},
	{"Rigol", "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1.5e+01,1.000000e-01\n" + rows(300, "{i},{pulse},{belt},\n"), "CH2", "CH1/Volt, CH2/Volt", 10, ""},
	{"Rigol saved again", commas("A title\nX;CH1;Start;Increment\nSequence;Volt;-15;0.1\n" + rows(300, "{i};{belt};;\n")), "CH1", "CH1/Volt", 10, ""},
	{"Rigol in quotes", `"X","CH1","Start","Increment"` + "\n" + `"Sequence","Volt","-15","0.1"` + "\n" + rows(300, `"{i}","{belt}"`+"\n"), "CH1", "CH1/Volt", 10, ""},
	{"hard blanks", "time\u00a0\u00a0belt\n" + rows(300, "{t}\u00a0 {belt}\n"), "belt", "belt", 10, ""},
	{"Rigol with no count", "CH1V,CH2V,t0 =-1.5e+01, tInc = 1.000000e-01,\n" + rows(300, "{pulse},{belt},,\n"), "CH2V", "CH1V, CH2V", 10, ""},
	{"Keysight", "x-axis,1,2\nsecond,Volt,Volt\n" + rows(300, "{t},{pulse},{belt}\n"), "2", "1/Volt, 2/Volt", 10, ""},
	{"Siglent", "Record Length,Analog:300\nSample Interval,CH1:0.1\nVertical Units,CH1:V\nSource,CH1\nSecond,Volt\n" + rows(300, "{t},{belt}\n"), "CH1", "CH1/Volt", 10, ""},
	{"Tektronix", beside(rows(300, ",,,  {t},  {belt},\n"), "Record Length,3.0e+02,", "Sample Interval,1.0e-01,", ",,", "Source,CH1,", "Vertical Scale,5.0e-01,"), "CH1", "CH1", 10, ""},
	{"Varian RPM", "[Header]\nVersion=1.6\nData_layout=amplitude,phase,timestamp,validflag,ttlin,mark,ttlout\nSamples_per_second=10\n[Data]\n" + rows(300, "{belt},{pulse},{ms},0,1,,0\n"),
		"amplitude", "amplitude, phase, validflag, ttlin, ttlout", 10, `"mark" has no numbers`},
	{"Empatica E4", "1495437325.000000\n10.000000\n" + rows(300, "{belt}\n"), "1", "1", 10, ""},
	{"LabChart with only comments beside it", "Interval=\t0.1 s\nChannelTitle=\tBelt\n" + strings.Replace(rows(300, "{belt}\n"), "\n", "\t#* rest\n", 1), "Belt", "Belt", 10, ""},
	{"one row among remarks", "fs,10\n" + rows(300, "{belt} ") + "\nMin Max: 1 3\nStop: 390\n", "1", "1", 10, "line 1 and 2 more"},
	{"a period in a comment", "# Sampling interval: 100 ms\n" + rows(300, "{belt}\n"), "1", "1", 10, ""},
	{"a period in a title", "Memory Length,300,\nSampling Period,1.0e-01,\nbelt,\n" + rows(300, "{belt},\n"), "belt", "belt", 10, ""},
	{"a unit in a comment", "# time in minutes\n" + rows(300, "{min} {belt}\n"), "2", "2", 10, ""},
}

// beside puts settings in the first cells of the first rows.
func beside(text string, settings ...string) string {
	lines := strings.SplitAfter(text, "\n")
	for i, setting := range settings {
		lines[i] = setting + lines[i][len(",,"):]
	}
	return strings.Join(lines, "")
}

func TestMakersExports(t *testing.T) {
	for _, e := range exports {
		e.check(t)
	}
}

func TestScannersLogs(t *testing.T) {
	var ticks, line strings.Builder
	for i := range 300 {
		fmt.Fprintf(&ticks, "  %d   RESP  %.0f %s\n", 12000000+8*i, 1000*belt(i), map[bool]string{true: "RESP_TRIGGER"}[i%40 == 7])
		fmt.Fprintf(&line, "%.0f %s", 1000*belt(i), map[int]string{7: "5000 ", 20: "6000 ", 99: "5002 a remark\nof 2 lines 6002 "}[i%100])
	}
	for _, text := range []string{
		"LogDataType = RESP\nSampleTime  = 8\n\nACQ_TIME_TICS  CHANNEL  VALUE  SIGNAL\n\n" + ticks.String(),
		"1 2 40 280 5002 LOGVERSION_RESP 1 6002 " + line.String() + "5003\nECG  Freq Per: 0 0\nLogStartMDHTime:  36000000\nLogStopMDHTime:   36006000\n6003\n",
	} {
		got := read(t, text, 0)
		if got.SampleRate != 50 || got.Len != 300 || len(got.Columns) != 1 || !warned(got, "") {
			t.Fatalf("%.20q: %d columns of %d samples at %g Hz, warnings %q", text, len(got.Columns), got.Len, got.SampleRate, got.Warnings)
		}
		for i, x := range got.Samples(0) {
			if x != math.Round(1000*belt(i)) {
				t.Fatalf("%.20q: sample %d is %g", text, i, x)
			}
		}
	}
}

func TestBlocksAtTwoRates(t *testing.T) {
	for _, format := range []string{"%.2f\t%.2f\n", "%.2[2]f\n"} {
		var text strings.Builder
		for block, step := range []float64{0.05, 0.2} {
			fmt.Fprintf(&text, "Interval=\t%g s\nChannelTitle=\tRamp\n", step)
			for i := range int(30 / step) {
				fmt.Fprintf(&text, format, float64(i)*step, 30*float64(block)+float64(i)*step)
			}
		}
		got := read(t, text.String(), 0)
		if got.SampleRate != 20 || got.Len < 1196 || !warned(got, "rate changes from 20 to 5 Hz at the header above line 605") {
			t.Fatalf("%d samples at %g Hz, warnings %q", got.Len, got.SampleRate, got.Warnings)
		}
		for i, x := range got.Samples(0) {
			if !(math.Abs(x-float64(i)/20) < 1e-6) {
				t.Fatalf("sample %d is from %g s", i, x)
			}
		}
	}
}

func TestOtherTextIsNamed(t *testing.T) {
	for text, name := range map[string]string{
		"<?xml version=\"1.0\"?>\n<a>\n1\n2\n</a>\n":                               "XML",
		"<!DOCTYPE html>\n<html>404</html>\n":                                      "HTML",
		"{\n \"belt\": [\n1,\n2\n],\n \"pulse\": [\n3,\n4\n]\n}\n":                 "JSON",
		`{"belt": [1, 2, 3], "rate": 10}`:                                          "JSON",
		"[[1, 2],\n [3, 4]]\n":                                                     "nested list",
		"{\\rtf1\\ansi\n1\\\n2\\\n}":                                               "RTF",
		"version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12\n":     "git lfs pull",
		"# Created by Octave\n# name: x\n# type: matrix\n1\n2\n\n# name: fs\n10\n": "Octave",
	} {
		if _, err := Read(strings.NewReader(text), 10); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%q: got %v, want it named %s", text, err, name)
		}
	}
}
