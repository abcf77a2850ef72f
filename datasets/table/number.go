package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var (
	spreadsheetError = regexp.MustCompile(`^#(N/A|NV\b|[A-Z/0¡]+[!?]|##+([,;\t]))`)
	grouped          = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+(\.\d*)?|(?:\.\d{3})+(,\d*)?|(?: \d{3})+([.,]\d*)?)$`)
)

// Number returns the finite number in a cell. It takes a decimal point or comma,
// marks between thousands, an exponent, full-width digits, and a minus that is
// typographic, trailing or written as brackets. A cell that reads both ways,
// such as 1,234, follows the file's other numbers.
func (t *Text) Number(cell string) (float64, error) {
	n, ok := parseNumber(strings.TrimSpace(cell))
	if !ok {
		return 0, fmt.Errorf("%.40q is not a number", cell)
	}
	if n.doubtful && n.mark != t.decimal {
		return thousands(n.value), nil
	}
	return n.value, nil
}

// A number is a cell's value, with what it shows of the decimal mark.
type number struct {
	value    float64
	mark     byte // '.', ',' or 0
	doubtful bool // the mark may part thousands instead
}

// thousands returns a doubtful number's other reading.
func thousands(x float64) float64 { return math.Round(1000 * x) }

func isNumber(cell string) bool {
	_, ok := parseNumber(cell)
	return ok
}

func parseNumber(cell string) (number, bool) {
	if n, ok := parsePlain(cell); ok || !strings.ContainsFunc(cell, func(r rune) bool { return '0' <= r && r <= '9' || r >= '０' }) {
		return n, ok
	}
	s := strings.Map(plainRune, cell)
	if inner, ok := strings.CutPrefix(s, "("); ok && strings.HasSuffix(inner, ")") {
		s = "-" + inner[:len(inner)-1]
	} else if inner, ok := strings.CutSuffix(s, "-"); ok {
		s = "-" + inner
	}
	if n, ok := parsePlain(s); ok {
		return n, true
	}
	m := grouped.FindStringSubmatch(s)
	if m == nil {
		return number{}, false
	}
	fraction := m[1] + m[2] + m[3]
	whole := strings.NewReplacer(",", "", ".", "", " ", "").Replace(s[:len(s)-len(fraction)])
	n, ok := parsePlain(whole + fraction)
	if n.doubtful = false; fraction == "" && !strings.Contains(s, " ") { // the mark between thousands is not the decimal one
		n.mark = ",."[strings.IndexByte(".,", s[len(s)-4])]
	}
	return n, ok
}

// parsePlain reads a number that has at most one mark.
func parsePlain(s string) (number, bool) {
	var n number
	at := -1
	for i, c := range []byte(s) {
		switch {
		case '0' <= c && c <= '9', c == 'e', c == 'E':
		case (c == '-' || c == '+') && (i == 0 || s[i-1]|' ' == 'e'):
		case (c == '.' || c == ',') && at < 0:
			n.mark, at = c, i
		default:
			return number{}, false
		}
	}
	if n.mark == ',' {
		s = s[:at] + "." + s[at+1:]
	}
	if at >= 0 && len(s)-at == 4 {
		whole := strings.TrimLeft(s[:at], "+-")
		n.doubtful = whole != "" && len(whole) <= 3 && whole[0] != '0' && !strings.ContainsAny(s, "eE")
	}
	var err error
	n.value, err = strconv.ParseFloat(s, 64)
	return n, err == nil
}

func plainRune(r rune) rune {
	switch {
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	case r == '−', r == '–':
		return '-'
	case r == '\u00a0', r == '\u202f', r == '\u2009', r == '\'', r == '’':
		return ' '
	}
	return r
}

// isMissing reports whether a cell is one of the usual ways to write "no value".
func isMissing(cell string) bool {
	switch strings.ToLower(strings.TrimLeft(cell, "+-")) {
	case "", "nan", "na", "n/a", "nat", "null", "none", "inf", "infinity", "∞", "?", ".":
		return true
	}
	return spreadsheetError.MatchString(cell)
}

// A markCount counts the numbers that leave no doubt of their decimal mark.
type markCount struct{ points, commas int }

func (c *markCount) add(n number) {
	switch {
	case n.doubtful:
	case n.mark == '.':
		c.points++
	case n.mark == ',':
		c.commas++
	}
}

// mark returns the commoner mark, or else the one given.
func (c markCount) mark(otherwise byte) byte {
	switch {
	case c.points > c.commas:
		return '.'
	case c.commas > c.points:
		return ','
	}
	return otherwise
}

// findDecimal sets the decimal mark, and warns if the file leaves it in doubt.
func (t *Text) findDecimal() {
	var count markCount
	var doubtful string
	t.decimal = '.'
	for row := range t.scan() {
		for _, cell := range row.Cells {
			if n, ok := parseNumber(cell); ok {
				if count.add(n); n.doubtful && doubtful == "" {
					doubtful, t.decimal = cell, n.mark
				}
			}
		}
		if count.points+count.commas >= sampleRows {
			break
		}
	}
	if mark := count.mark(0); mark != 0 {
		t.decimal = mark
		return
	}
	usual := (t.decimal == ',') == (t.separator == ';')
	if t.separator == ',' {
		t.decimal = '.'
	}
	if x, err := t.Number(doubtful); err == nil && !usual {
		t.warnf("nothing shows the decimal mark, and %q is read as %g; if that is wrong, save the numbers with no mark between thousands", doubtful, x)
	}
}
