package table

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// A field is one value of a packet: a line or a cell such as "I: 710, Q: 543" or "[1.5 2.5]".
type field struct {
	name  string // the last one before it; may be empty
	place int    // among the values under that name, from 1
	value string
	end   int // where in the packet it ends
}

// wholeToken matches values that hold marks which would otherwise part them: times, and devices' addresses.
var wholeToken = regexp.MustCompile(`^(?:[[:xdigit:]]{2}(?::[[:xdigit:]]{2}){5}|` + stampPattern + `)`)

// token returns the first word or number of text, or else its first mark, and what follows.
func token(text string, decimalComma bool) (first, rest string) {
	text = strings.TrimLeft(text, " \"'{}>")
	n := strings.IndexAny(text, " \t,;|:=\"'{}")
	switch {
	case n < 0:
		return text, ""
	case n == 0:
		n = 1
	case text[n] == ',' && decimalComma && isNumber(text[:n]):
		n += 1 + len(text[n+1:]) - len(strings.TrimLeft(text[n+1:], "0123456789"))
		n = len(strings.TrimSuffix(text[:n], ","))
	case text[n] == ':' && (n == 2 || text[0] <= '9'), text[n] == ' ' && n >= len("1/1/24") && strings.ContainsAny(text[1:5], "-/"):
		n = max(n, len(wholeToken.FindString(text)))
	}
	return text[:n], text[n:]
}

// fields appends the values in a packet. A name is the words before a colon or an
// equals sign. One that has another name for its value, as in "chest: x=1", is returned as the tag.
func fields(all []field, packet string, decimalComma bool) (_ []field, tag string) {
	var name string
	var words []string // since the last value or mark
	place, awaited := 0, false
	rest := packet
	add := func(value string) {
		place++
		all, awaited, words = append(all, field{name, place, value, len(packet) - len(rest)}), false, words[:0]
	}
	for rest != "" {
		var word string
		word, rest = token(rest, decimalComma)
		next, after := token(rest, decimalComma)
		names := next == ":" || next == "="
		switch value := bare(word); {
		case !strings.ContainsFunc(word, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }):
			if len(words) > 0 && name == "" {
				add(strings.Join(words, " "))
			}
			words = words[:0]
		case names && (len(words) > 0 || !isValue(value)):
			if awaited {
				tag = name
			}
			name, place, awaited = strings.Join(append(words, word), " "), 0, true
			words, rest = words[:0], after
		case isValue(value):
			if unit := strings.TrimRight(next, "])"); unit != "" && isUnit(unit) && isNumber(value) {
				if mark, _ := token(after, decimalComma); mark != ":" && mark != "=" {
					value, rest = value+" "+unit, after
				}
			}
			add(value)
		case awaited:
			add(value)
		default:
			words = append(words, word)
		}
	}
	return all, tag
}

// bare returns a word without the brackets of the list that it starts or ends.
func bare(word string) string { return strings.Trim(word, "[]()<") }

func isValue(word string) bool { return !isWord(word) || isQuantity(word) }

// isPacket reports whether a cell holds a list of numbers, or numbers with names.
func isPacket(cell string) bool {
	all, _ := fields(nil, cell, false)
	values := 0
	for _, f := range all {
		if isValue(f.value) {
			values++
		}
	}
	return values > 0 && 3*values >= 2*len(all) && (all[0].name != "" || values > 1 && values > len(strings.Fields(cell))/2)
}

// packets gathers the fields of one packet a row.
type packets struct {
	rows   int
	order  []*fieldColumn
	byName map[field]*fieldColumn
}

// A fieldColumn has the cells of one field, in the rows that have it.
type fieldColumn struct {
	field
	number int
	rows   []int32
	cells  []string
}

// add takes the fields of the next row. number gives the column's number of a field that is new.
func (p *packets) add(all []field, number func(field) int) {
	if p.byName == nil {
		p.byName = map[field]*fieldColumn{}
	}
	for _, f := range all {
		key := field{name: f.name, place: f.place}
		c := p.byName[key]
		if c == nil {
			c = &fieldColumn{field: key, number: number(f)}
			p.byName[key], p.order = c, append(p.order, c)
		}
		if n := len(c.rows); n == 0 || c.rows[n-1] != int32(p.rows) {
			c.rows, c.cells = append(c.rows, int32(p.rows)), append(c.cells, f.value)
		}
	}
	p.rows++
}

// fewestRows is how often a name or a label must come to be more than noise on the line.
const fewestRows = 4

// columns returns a series for each field, named after the column whose cells
// the packets are, if any. It fails if they would have over room cells.
func (p *packets) columns(column string, lines []int, room int) ([]*series, error) {
	usual := func(c *fieldColumn) bool { return c != nil && len(c.rows) >= min(fewestRows, p.rows) }
	var all []*series
	for _, c := range p.order {
		if !usual(c) {
			continue
		}
		if room -= p.rows; room < 0 || len(all) == maxColumns {
			return nil, fmt.Errorf("most rows have far fewer values than the %d that are named in all", len(p.order))
		}
		s := &series{name: cmp.Or(c.name, column), number: c.number, measured: true, leads: len(all) == 0}
		if second := p.byName[field{name: c.name, place: 2}]; s.name != "" && usual(second) && 2*len(second.rows) > len(p.byName[field{name: c.name, place: 1}].rows) || s.name != "" && c.place > 1 {
			s.name += ":" + strconv.Itoa(c.place)
		} else if words := strings.Fields(c.name); len(words) > 1 {
			s.alias = words[len(words)-1]
		}
		for row, next := 0, 0; row < p.rows; row++ {
			cell := ""
			if next < len(c.rows) && int(c.rows[next]) == row {
				cell, next = c.cells[next], next+1
			}
			s.add(cell, lines[row])
		}
		all = append(all, s)
	}
	return all, nil
}
