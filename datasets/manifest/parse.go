package manifest

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/file"
	"github.com/respbench/respbench/datasets/table"
)

var (
	required = []string{"file", "subject", "label"}
	columns  = append(slices.Clone(required), "start", "end", "sample_rate", "channel", "range", "config", "provenance")
)

// column returns the column that a header's cell names, or "". "Sample Rate (Hz)"
// names sample_rate. Another unit than the column's own makes it name none.
func column(cell string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
	units := map[string][]string{"start": {"s", "sec", "seconds"}, "end": {"s", "sec", "seconds"}, "sample_rate": {"hz"}, "range": {"m"}}
	for _, c := range columns {
		if unit, ok := strings.CutPrefix(name, strings.ReplaceAll(c, "_", "")); ok && (unit == "" || slices.Contains(units[c], unit)) {
			return c
		}
	}
	return ""
}

// header finds the row that names most of the required columns, and returns its
// index and the place of each column.
func (m *Manifest) header(rows []table.Row) (at int, place map[string]int, err error) {
	missing := required
	for i, row := range rows {
		lacks := slices.DeleteFunc(slices.Clone(required), func(c string) bool {
			return slices.ContainsFunc(row.Cells, func(cell string) bool { return column(cell) == c })
		})
		if len(lacks) < len(missing) {
			at, missing = i, lacks
		}
	}
	if len(missing) > 0 {
		return 0, nil, fmt.Errorf("%s has no column named %s; a manifest's header names file, subject and label, and may name %s",
			m.Path, strings.Join(missing, " or "), strings.Join(columns[len(required):], ", "))
	}
	place = map[string]int{}
	for i, cell := range rows[at].Cells {
		c := column(cell)
		if _, twice := place[c]; twice {
			return 0, nil, m.fault(Row{Number: rows[at].Line}, fmt.Errorf("two columns are named %s", c))
		}
		if c != "" {
			place[c] = i
		} else if cell != "" {
			m.warnings = append(m.warnings, fmt.Sprintf("%s: the column %q is ignored", m.Path, cell))
		}
	}
	return at, place, nil
}

func (m *Manifest) parse(text *table.Text) error {
	rows := text.Rows()
	at, place, err := m.header(rows)
	if err != nil {
		return err
	}
	header := rows[at].Cells
	for _, r := range rows[at+1:] {
		if slices.Equal(r.Cells, header) {
			continue // where manifests were joined end to end
		}
		row, err := parseRow(text, func(c string) string {
			if i, ok := place[c]; ok {
				return r.Cell(i)
			}
			return ""
		})
		if len(r.Cells) > len(header) {
			err = fmt.Errorf(`it has %d cells under a header of %d; put quotes around a cell that holds the separator, as in "I,Q"`, len(r.Cells), len(header))
		}
		if row.Number = r.Line; err != nil {
			return m.fault(row, err)
		}
		m.Rows = append(m.Rows, row)
	}
	if len(m.Rows) == 0 {
		return fmt.Errorf("%s has no rows under its header", m.Path)
	}
	return nil
}

func parseRow(text *table.Text, cell func(column string) string) (Row, error) {
	row := Row{
		File: strings.ReplaceAll(cell("file"), `\`, "/"), Subject: name(cell("subject")), Label: name(cell("label")), End: math.Inf(1),
		Channel: cell("channel"), Config: strings.ReplaceAll(cell("config"), `\`, "/"),
		Provenance: datasets.Provenance(strings.NewReplacer(" ", "-", "_", "-").Replace(strings.ToLower(cell("provenance")))),
	}
	if strings.ContainsFunc(row.File, unicode.IsControl) {
		return Row{}, fmt.Errorf("the file %q has a control character in its name", row.File)
	}
	for _, c := range required {
		if name(cell(c)) == "" {
			return row, fmt.Errorf("its %s is empty", c)
		}
	}
	for _, n := range []struct {
		column, unit string
		value        *float64
	}{{"start", "seconds", &row.Start}, {"end", "seconds", &row.End}, {"sample_rate", "hertz", &row.SampleRate}} {
		if s := cell(n.column); !isBlank(s) {
			var err error
			if *n.value, err = text.Number(s); err != nil || *n.value < 0 {
				return row, fmt.Errorf("its %s is %q, which is no number of %s from 0 up", n.column, s, n.unit)
			}
			if n.column == "sample_rate" && *n.value == 0 {
				return row, errors.New("its sample_rate is 0; leave it empty to take the file's")
			}
		}
	}
	if s := cell("range"); !isBlank(s) {
		var err error
		if row.Range, err = file.ParseRange(strings.ReplaceAll(s, ",", ".")); err != nil {
			return row, fmt.Errorf("its range %w", err)
		}
	}
	switch {
	case row.End <= row.Start:
		return row, fmt.Errorf("its end, %g s, is not after its start, %g s", row.End, row.Start)
	case row.Provenance != "" && !slices.Contains(provenances, row.Provenance):
		return row, fmt.Errorf("its provenance is %q; choose from %s, %s, %s", cell("provenance"), provenances[0], provenances[1], provenances[2])
	}
	return row, nil
}

// isBlank reports whether a cell is empty, or says so as R and pandas do.
func isBlank(cell string) bool {
	return slices.Contains([]string{"", "na", "n/a", "nan", "null", "none"}, strings.ToLower(cell))
}

// name puts a subject or a label on one line, with nothing that a terminal would
// obey, and in the one form of its accents.
func name(cell string) string {
	return norm.NFC.String(strings.Join(strings.FieldsFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " "))
}
