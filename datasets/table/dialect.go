package table

import (
	"regexp"
	"strings"
)

// A dialect is one maker's way of describing a table above its rows.
//
// Its patterns state facts by the names of their groups, which [facts.note] lists.
type dialect struct {
	name string

	// header finds the dialect, and is taken out of the text up to a group named keep.
	header *regexp.Regexp
	again  string         // how the first line of a later block's header starts, if there may be one
	footer *regexp.Regexp // must be there too, and is taken out
	stated *regexp.Regexp // is sought all through the header and footer, if their own groups do not say all
	drop   *regexp.Regexp // is replaced by its groups wherever it lies among the rows

	facts // that hold for every file
}

// pattern compiles an expression in which ⟨number⟩ stands for one, ⟨,⟩ for a separator, and ⟨"⟩ for any quotes and blanks.
func pattern(expression string) *regexp.Regexp {
	return regexp.MustCompile(strings.NewReplacer("⟨number⟩", `\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?`, "⟨,⟩", `[\t,;]`, `⟨"⟩`, `[" ]*`).Replace(expression))
}

var dialects = []dialect{{
	name:   "LabChart",
	header: pattern(`(?im)^⟨"⟩Interval=.*\n(?:⟨"⟩\w+=.*\n)+`),
	again:  "Interval=",
	stated: pattern(`(?i)\A⟨"⟩Interval=⟨"⟩⟨,⟩?⟨"⟩(?P<period>⟨number⟩) *(?P<per>\pL*)|ChannelTitle=⟨"⟩(?P<separator>[\t,; ])(?P<names>.*)|UnitName=⟨"⟩[\t,; ](?P<units>.*)`),
	drop:   pattern(`\t#.*`), // comments
	facts:  facts{unnamedTime: true},
}, {
	name: "AcqKnowledge",
	header: pattern(`\A(?:.*\n){0,4}?"?(?P<period>⟨number⟩) (?P<per>\pL*sec)/sample.*\n\d+ channels?.*\n(?:.*\pL.*\pL.*\n.*\n|.*[^\d\PL eE].*\n.*\n)+?` +
		`(?:(?:(?P<clock>\pL+)⟨,⟩)?(?P<aliases>CH\d+(?:⟨,⟩CH\d+)*)⟨,⟩*\n(?:⟨,⟩?(?P<counts>\d+(?: samples)?(?:⟨,⟩\d+(?: samples)?)*)⟨,⟩*\n)?|(?P<keep>[-+\d.,;eE\t ]+\n))`),
	stated: pattern(`\A(?s:.*?)\n\d+ channels?.*\n|(?:\pL+⟨,⟩)?CH\d+(?:⟨,⟩CH\d+)*⟨,⟩*\n(?:.*\n)?\z|(?P<name>.*)\n(?P<unit>.*)\n`),
	facts:  facts{unnamedTime: true},
}, {
	name:   "OpenSignals",
	header: pattern(`(?m)^# OpenSignals.*\n(?:#.*\n)+`),
	stated: pattern(`"sampling rate": ?(?P<rate>[\d.]+)|"column": ?\[(?P<names>[^\]]*)|"sensor": ?\[(?P<aliases>[^\]]*)`),
	facts:  facts{aside: pattern(`^(nSeq|DI|[IO][1-4])$`)},
}, {
	name:   "LabVIEW",
	header: pattern(`(?m)(?:\ALabVIEW Measurement(?s:.*?))?^Channels⟨,⟩.*\n(?:[A-Z].*\n)+?\*\*\*End_of_Header.*\nX_Value(?P<separator>.)(?P<names>.*?)(?:⟨,⟩Comment)?⟨,⟩*\n`),
	again:  "Channels",
	stated: pattern(`(?m)^Delta_X(?:\t(?P<period>⟨number⟩)|,(?P<period>[\d.eE+-]+))`),
	facts:  facts{unnamedTime: true, timeName: "X_Value"},
}, {
	name: "Rigol",
	header: pattern(`(?im)^⟨"⟩X⟨"⟩(?P<separator>⟨,⟩)(?P<names>.*?)⟨,⟩⟨"⟩Start⟨"⟩⟨,⟩⟨"⟩Increment.*\n` +
		`⟨"⟩Sequence⟨"⟩⟨,⟩(?P<units>.*?)⟨,⟩⟨"⟩[-+]?⟨number⟩⟨"⟩⟨,⟩⟨"⟩(?P<period>⟨number⟩).*\n`),
	facts: facts{unnamedTime: true},
}, {
	name:   "Rigol",
	header: pattern(`\A(?P<names>.*?), ?t0 ?=.*tInc ?= ?(?P<period>[-+\d.eE]+).*\n`),
}, {
	name:   "Keysight",
	header: pattern(`(?im)^⟨"⟩x-axis⟨"⟩(?P<separator>⟨,⟩)(?P<names>.*)\n⟨"⟩(?P<clock>\pL+)⟨"⟩⟨,⟩(?P<units>.*)\n`),
	facts:  facts{unnamedTime: true},
}, {
	name:   "Tektronix", // its settings stand beside the first rows
	header: pattern(`\A(?P<keep>"?Record Length"?,[^,\n]*,[^,\n]*, *[-+\d.eE]+,(?:.*\n){1,20})`),
	stated: pattern(`(?m)^"?Sample Interval"?,(?P<period>[-+\d.eE]+)|^"?Source"?,"?(?P<name>\w+)"?(?:,[^,\n]*){3},?$`),
	drop:   pattern(`(?m)(^|,)"?[A-Z][a-z][^,\n]*(,)[^,\n]*(,)[^,\n]*(,)`),
	facts:  facts{unnamedTime: true},
}, {
	name:   "Siemens PMU", // 5000 and 6000 mark triggers, and 5002 and 6002 enclose remarks
	header: pattern(`\A(?:1 1 2 40 280|\d\d? \d\d? \d{1,3} \d{1,3}) (?P<keep>5002 |(?:\d+ ){16})`),
	footer: pattern(`\b5003\s*\n(?s:.*)`),
	stated: pattern(`LogStartMDHTime: *(?P<start>\d+)|LogStopMDHTime: *(?P<stop>\d+)`),
	drop:   pattern(`\b5002 (?s:.*?)\b6002\b|\b[56]000\b`),
}, {
	name:   "Siemens physiology log",
	header: pattern(`(?m)^(?P<keep> *ACQ_TIME_TICS\b)`),
	facts:  facts{timeUnit: "2.5 ms"},
}, {
	name:   "Varian RPM",
	header: pattern(`\A\[Header\]\n(?:\w+=.*\n)+\[Data\]\n`),
	stated: pattern(`Data_layout=(?P<names>.*)|Samples_per_second=(?P<rate>[\d.]+)`),
	facts:  facts{timeUnit: "ms", aside: pattern(`^(phase|validflag|ttlin|mark|ttlout)$`)},
}, {
	name:   "Empatica E4", // the start in Unix time, then the rate
	header: pattern(`\A1\d{9}\.0+(?:, ?1\d{9}\.0+)*\n(?P<rate>[1-9]\d?)\.0+(?:, ?\d+\.0+)*\n`),
}}

// inAnyHeader are the facts that the titles and comments of any file may state: the
// rate, the period, and the unit of its times.
var inAnyHeader = []*regexp.Regexp{
	pattern(`(?i)(?:\b(?:(?:sampl(?:e|ing)|frame)[ _]?(?:rate|freq(?:uency)?)|samples[ _]per[ _]second|abtastrate|fs|fps))[ _]*[(\[]?(?P<per>k?hz)?[)\]]?["\s:=,;]+(?P<rate>⟨number⟩)\s*(?P<per>k?hz|kSa?/s)?`),
	pattern(`(?i)(?:\bsampl(?:e|ing)[ _]?(?:interval|period)|\btime[ _]?(?:step|interval|increment)|\bdelta[ _]?t|^\W*(?:interval|increment|dt))[ _]*[(\[]?(?P<per>[mµu]?s(?:ec)?)?[)\]]?["\s:=,;]+` +
		`(?:(?P<period>⟨number⟩) *(?P<per>(?:[mµμu]|milli|micro)?s(?:ec(?:ond)?s?)?|min)\b|(?P<period>0[.,]\d+(?:e-\d+)?|[\d.]+e-\d+)|(?P<count>⟨number⟩))`),
	pattern(`(?i)(?:\b(?:time|horizontal)[ _]?units?["\s:=,;]+|\btime(?:s|stamps?)?(?: column)? (?:is |are )?in )(?P<clock>(?:ticks of )?[\d./ ]*\pL+(?:/\d+)?)`),
}

// headerBytes is how far into a text, or back from its end, a header or footer may reach.
const headerBytes = 1 << 16

// A section is the rows under one header of a maker's.
type section struct {
	*Text
	facts
}

// sections cuts the text at each header of its dialect. With no dialect it is one section.
func (t *Text) sections() []section {
	for _, d := range dialects {
		if d.header.MatchString(t.text[:min(len(t.text), headerBytes)]) && (d.footer == nil || d.footer.MatchString(t.text[max(len(t.text)-headerBytes, 0):])) {
			return d.cut(t)
		}
	}
	return []section{{Text: t}}
}

func (d dialect) cut(t *Text) (sections []section) {
	for rest, line := t.text, 0; rest != ""; {
		head := rest[:min(len(rest), headerBytes)]
		at := d.header.FindStringSubmatchIndex(head)
		f, start := d.facts, at[1]
		if keep := d.header.SubexpIndex("keep"); keep >= 0 && at[2*keep] >= 0 {
			start = at[2*keep]
		}
		end := d.next(rest, start)
		rows, said := rest[start:end], head[at[0]:at[1]]
		if tail := rows[max(len(rows)-headerBytes, 0):]; d.footer != nil {
			footer := d.footer.FindString(tail)
			rows, said = rows[:len(rows)-len(footer)], said+footer
		}
		if d.drop != nil {
			rows = d.drop.ReplaceAllString(rows, "$1$2$3$4")
		}
		f.maker = d.name
		f.gather(d.header, head[:at[1]])
		f.gather(d.stated, said)
		if strings.TrimSpace(rows) != "" {
			sections = append(sections, section{&Text{text: rows, above: line + strings.Count(rest[:start], "\n")}, f})
		}
		rest, line = rest[end:], line+strings.Count(rest[:end], "\n")
	}
	return sections
}

// next returns where in text the first header after from starts, or else the text's end.
func (d dialect) next(text string, from int) int {
	const longest = 4096 // bytes of a later header
	for d.again != "" {
		i := strings.Index(text[from:], "\n"+d.again)
		if i < 0 {
			break
		}
		from += i + 1
		if at := d.header.FindStringIndex(text[from:min(from+longest, len(text))]); at != nil && at[0] == 0 {
			return from
		}
	}
	return len(text)
}
