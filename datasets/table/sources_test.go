package table

import (
	"fmt"
	"strings"
	"testing"
)

// merged writes rows at 40 Hz, in which the belt has a value in every fourth.
func merged() string {
	text := "time,pulse,belt\n"
	for i := range 1200 {
		text += fmt.Sprintf("%.3f,%.4f,%s\n", float64(i)/40, pulse(i), map[bool]string{true: fmt.Sprintf("%.4f", belt(i/4))}[i%4 == 0])
	}
	return text
}

// twoRuns writes the belt's 300 rows beside 500 of the pulse at 25 Hz.
func twoRuns(header, format string) string {
	for i := range 500 {
		time, x := fmt.Sprintf("%.1f", float64(i)/10), fmt.Sprintf("%.4f", belt(i))
		if i >= 300 {
			time, x = "", ""
		}
		header += fmt.Sprintf(format, time, x, float64(i)/25, pulse(i))
	}
	return header
}

// stamped writes the belt after what stamp gives for each row.
func stamped(header string, stamp func(i int) string) string {
	for i := range 300 {
		header += fmt.Sprintf("%s,%.4f\n", stamp(i), belt(i))
	}
	return header
}

var mixtures = []export{
	{"a quoted packet", "time,Packet,Button\n" + rows(300, "{t},\"{pulse},{belt}\",1\n"), "Packet:2", "Packet:1, Packet:2, Button", 10, ""},
	{"a list in a cell", "time,data\n" + rows(300, "{t},\"[{pulse}, {belt}]\"\n"), "data:2", "data:1, data:2", 10, ""},
	{"a packet with semicolons", rows(300, "{t},\"{pulse};{belt}\"\n"), "2:2", "2:1, 2:2", 10, ""},
	{"pairs in a cell", "time,line\n" + rows(300, "{t},\"pulse: {pulse}, belt: {belt}\"\n"), "belt", "pulse, belt", 10, ""},
	{"whole lines in quotes", "\"time,pulse,belt\"\n" + rows(300, "\"{t},{pulse},{belt}\"\n"), "belt", "pulse, belt", 10, ""},
	{"a pair that reads as a number", "time,iq,belt\n" + rows(300, "{t},\"710,543\",{belt}\n"), "belt", "iq, belt", 10, "if they are lists"},

	{"named sensors in turn", "time,sensor,value\n" + rows(300, "{t},finger,{pulse}\n{t},chest,{belt}\n"), "chest", "finger, chest", 10, ""},
	{"numbered sensors in turn", "time,id,x,y\n" + rows(300, "{t},1,{pulse},{pulse}\n{t},2,{pulse},{belt}\n"), "id 2:y", "id 1:x, id 1:y, id 2:x, id 2:y", 10, ""},
	{"sensors with no header", rows(300, "{t},0,{pulse}\n{t}5,1,{belt}\n"), "sensor 1", "sensor 0, sensor 1", 10, ""},
	{"sensors with no time", rows(300, "F {pulse}\nF {pulse}\nC {belt}\n"), "C", "F, C", 0, ""},
	{"sensors with no labels", "time,x\n" + rows(300, "{t},{pulse}\n{t},{belt}\n"), "row 2 of 2", "row 1 of 2, row 2 of 2", 10, ""},
	{"labelled channels end to end", "time,where,x\n" + rows(200, "{t},finger,{pulse}\n") + rows(300, "{t},chest,{belt}\n"), "chest", "finger, chest", 10, ""},
	{"tables end to end", "time,pulse\n" + rows(200, "{t},{pulse}\n") + "\ntime,belt\n" + rows(300, "{t},{belt}\n"), "belt", "pulse, belt", 10, ""},
	{"labels of events", "time,stage,mark,belt\n" + strings.Replace(rows(300, "{t},rest,0,{belt}\n"), "rest,0", "task,1", 120), "belt", "mark, belt", 10, ""},
	{"a comparator's output", stamped("time,led,belt\n", func(i int) string { return fmt.Sprint(float64(i)/10, ",", belt(i) > 2.01) }), "belt", "belt", 10, ""},
	{"a tracked bin", stamped("time,bin,belt\n", func(i int) string { return fmt.Sprint(float64(i)/10, ",", 31+i/170) }), "belt", "bin, belt", 10, ""},
	{"rows of events", "time,kind,belt\n" + rows(300, "{t},sample,{belt}\n{t},beat,\n"), "belt", "belt", 10, ""},
	{"sensors in bursts", rows(300, "F {pulse}\nF {pulse}\nF {pulse}\nF {pulse}\nC {belt}\n"), "C", "F, C", 0, ""},

	{"a slower signal", merged(), "belt", "pulse, belt", 10, ""},
	{"runs by name", twoRuns("Run 1:Time(s),Run 1:Force(N),Run 2:Time(s),Run 2:Force(N)\n", "%s,%s,%.2f,%.4f\n"), "Run 1:Force", "Run 1:Force(N), Run 2:Force(N)", 10, ""},
	{"runs by place", twoRuns("time,pulse,time,belt\n", "%.2[3]f,%.4[4]f,%[1]s,%[2]s\n"), "belt", "pulse, belt", 10, ""},
	{"times after their signals", twoRuns("pulse,time,belt,time\n", "%.4[4]f,%.2[3]f,%[2]s,%[1]s\n"), "belt", "pulse, belt", 10, ""},
	{"times together", twoRuns("t_pulse,t_belt,pulse,belt\n", "%.2[3]f,%[1]s,%.4[4]f,%[2]s\n"), "belt", "pulse, belt", 10, ""},
	{"a finer clock", stamped("Date,millis,belt\n", func(i int) string { return fmt.Sprintf("2024-03-05 10:00:%02d,%d", (i*102+700)/1000, 100*i) }), "belt", "belt", 10, ""},
	{"seconds and their fractions", stamped("stamp.sec,stamp.nanosec,belt\n", func(i int) string { return fmt.Sprintf("%d,%d", 1700000000+i/10, i%10*1e8) }), "belt", "belt", 10, ""},
}

func TestSeveralSignalsInOneTable(t *testing.T) {
	for _, e := range mixtures {
		e.check(t)
	}
}

func TestWhatMayBeSeveralSignalsIsSaid(t *testing.T) {
	for text, said := range map[string]string{
		rows(300, "{pulse}\n{belt}\n"):                                            "cycle of 2 rows",
		"# pulse\n" + rows(300, "{pulse}\n") + "# belt\n" + rows(300, "{belt}\n"): "2 runs of one length",
		"time,x\n" + rows(300, "{t},{pulse}\n") + rows(300, "{t},{belt}\n"):       "several channels end to end",
		"time_s,clock_s,x\n" + rows(300, "{t},{i},{belt}\n"):                      "disagrees",
	} {
		if got := read(t, text, 0); !warned(got, said) {
			t.Errorf("%.30q: warnings %q, want %q", text, got.Warnings, said)
		}
	}
}
