package table

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

const stampPattern = `(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ T_])?\d\d?:\d\d:\d\d(?:[.:]\d+|,\d{3}\b)?(?: ?[AP]M\b)?(?:Z|[-+]\d\d:?\d\d\b)?`

var (
	// linePrefix matches what a serial monitor or a logger puts before each line. Its
	// groups are a time in brackets, one before a mark, a number before a mark,
	// ESP-IDF's milliseconds, and a time before nothing but a blank.
	linePrefix = regexp.MustCompile(`^(?:\[ *(` + stampPattern + `|\d+(?:\.\d+)?)\](?: *(?:->|[>:]))? *|(` + stampPattern + `)(?:[ \t]*(?:[-=]*>+|[→»]|: )| - )[ \t]*|` +
		`(\d+(?:\.\d+)?)(?: *->|: ) *|[IWEDV] \((\d+)\) |(` + stampPattern + `) +)`)

	// cellGoesOn matches what follows a time within its cell, or ends that cell.
	cellGoesOn = regexp.MustCompile(`^(?i:[,;\t|]|(?:[ap]m|utc|gmt|z|[-+]\d\d:?00)\b)`)

	// lineWrapping matches a line that is printed as a list, a tuple or Python's bytes.
	lineWrapping = regexp.MustCompile(`^(?:b?'([^']*?)(?:\\r)?(?:\\n)?'|\[([^\[\]]*)\]|\(([^()]*, [^()]*)\)|<([^<>]*)>),?$`)
	hardBlanks   = regexp.MustCompile(`\d(?:\x{a0}\d{3})+\b|\x{a0}`)
	colourCode   = regexp.MustCompile("\x1b\\[[0-9;]*m")
)

// middle returns some whole lines from the middle of the text, where no header is.
func (t *Text) middle() (lines []string) {
	const most = 100
	for line := range strings.Lines(t.text[strings.LastIndexByte(t.text[:len(t.text)/2], '\n')+1:]) {
		if line = strings.TrimSpace(line); line != "" && !isComment(line) {
			if lines = append(lines, line); len(lines) == most {
				break
			}
		}
	}
	return lines
}

func most(lines []string, is func(string) bool) bool {
	n := 0
	for _, line := range lines {
		if is(line) {
			n++
		}
	}
	return 2*n > len(lines)
}

// rewrite replaces each line, without its ending, by what edit returns for it.
func (t *Text) rewrite(edit func(line string) string) {
	var text strings.Builder
	text.Grow(len(t.text))
	for line := range strings.Lines(t.text) {
		text.WriteString(edit(strings.TrimSuffix(line, "\n")))
		if strings.HasSuffix(line, "\n") {
			text.WriteByte('\n')
		}
	}
	t.text = text.String()
}

// A prefixes value has the time stamps that were taken off the lines of a text.
type prefixes struct {
	ofLine []string
	unit   string
	words  int // that blanks part each into
}

// undress takes off what a terminal, an editor or a print statement has put round each line.
func (t *Text) undress() {
	if strings.Contains(t.text[:min(len(t.text), headerBytes)], "\x1b[") {
		t.text = colourCode.ReplaceAllString(t.text, "")
	}
	if strings.Contains(t.text[:min(len(t.text), headerBytes)], "\u00a0") {
		t.text = hardBlanks.ReplaceAllStringFunc(t.text, func(match string) string {
			if match[0] <= '9' {
				return match // it parts thousands
			}
			return " "
		})
	}
	// A time with only a blank after it is a column like any other, unless other marks part the rest.
	headed := t.namesItsTimes()
	if most(t.middle(), func(line string) bool {
		m := linePrefix.FindStringSubmatch(line)
		return m != nil && (m[5] == "" || strings.ContainsAny(line[len(m[0]):], ",;:=") && !cellGoesOn.MatchString(line[len(m[0]):]) && !headed)
	}) {
		t.prefixes = new(prefixes)
		t.rewrite(t.prefixes.cut)
	}
	if most(t.middle(), lineWrapping.MatchString) {
		t.rewrite(func(line string) string { return lineWrapping.ReplaceAllString(strings.TrimSpace(line), "$1$2$3$4") })
	}
}

// namesItsTimes reports whether a row of names stands just above the first line with a time.
func (t *Text) namesItsTimes() bool {
	above := ""
	for line := range strings.Lines(t.text[:min(len(t.text), headerBytes)]) {
		if linePrefix.MatchString(line) {
			break
		}
		above = line
	}
	first, _, _ := strings.Cut(above, " ")
	return clock.IsName(first)
}

func (p *prefixes) cut(line string) string {
	m := linePrefix.FindStringSubmatch(line)
	if m == nil {
		p.ofLine = append(p.ofLine, "")
		return line
	}
	if p.ofLine, p.words = append(p.ofLine, cmp.Or(m[1:]...)), len(strings.Fields(m[0])); m[4] != "" {
		p.unit = "ms"
	}
	return line[len(m[0]):]
}

// stampColumn returns the time stamps of the given lines, if they have any.
func (t *Text) stampColumn(lines []int) []*series {
	if t.prefixes == nil {
		return nil
	}
	s := &series{leads: true, unit: t.prefixes.unit}
	for _, line := range lines {
		s.add(Row{Cells: t.prefixes.ofLine}.Cell(line-t.above-1), line)
	}
	return []*series{s}
}

// firstNumber returns the number of a row's first column. Where blanks part the
// cells, the words of a time stamp before them count as columns too.
func (t *Text) firstNumber() int {
	if t.prefixes != nil && (t.separator == ' ' || t.separator == '\n') {
		return 1 + t.prefixes.words
	}
	return 1
}
