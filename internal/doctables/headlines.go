package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
)

var headlineSlot = regexp.MustCompile(`(?ms)^<!-- headlines\n(.*?)-->\n.*?^<!-- end -->$`)

// A record is a row of results.csv, by column.
type record map[string]string

// key is how a page names a figure.
func (r record) key() string {
	return strings.Join(strings.Fields(strings.Join([]string{r["experiment"], r["table"], r["data"], r["profile"], r["metric"], r["model"], r["variant"]}, " ")), " ")
}

func readRecords(path string) ([]record, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var records []record
	for i := 1; i < len(rows); i++ {
		r := record{}
		for c, column := range rows[0] {
			r[column] = rows[i][c]
		}
		records = append(records, r)
	}
	return records, nil
}

// headlines returns a table with a line for each key. It fails if a figure is
// absent under either protocol.
func headlines(records []record, keys string) (string, error) {
	table := "| Experiment | Data | Model | Metric | Published | Ours, `paper` | Ours, `subject` |\n|---|---|---|---|--:|--:|--:|\n"
	for key := range strings.Lines(keys) {
		key = strings.Join(strings.Fields(key), " ")
		found := map[string]record{}
		for _, r := range records {
			if r.key() == key && r["value"] != "" {
				found[r["protocol"]] = r
			}
		}
		p, s := found["paper"], found["subject"]
		if p == nil || s == nil {
			return "", fmt.Errorf("no figure under both protocols for %q", key)
		}
		data := p["data"]
		if p["provenance"] != data {
			data += " (" + p["provenance"] + ")"
		}
		table += fmt.Sprintf("| [`%s`](docs/%[1]s.md) | %s | %s | %s | %s | %s | %s |\n", p["experiment"], data,
			strings.TrimSpace(p["model"]+" "+p["variant"]), strings.ReplaceAll(p["metric"], "_", " "), strings.TrimSuffix(percent(p["published"], 2), "0"), p.figure(), s.figure())
	}
	return table, nil
}

func (r record) figure() string {
	text := percent(r["value"], 1)
	if r["low"] != "" {
		text += fmt.Sprintf(" (%s–%s)", percent(r["low"], 1), percent(r["high"], 1))
	}
	return strings.TrimSpace(text + " " + r["note"])
}

func percent(share string, decimals int) string {
	value, err := strconv.ParseFloat(share, 64)
	if err != nil {
		return share
	}
	return strconv.FormatFloat(100*value, 'f', decimals, 64)
}
