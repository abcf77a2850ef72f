// Package bids finds and reads the JSON files that describe a table of
// physiological recordings in the Brain Imaging Data Structure.
package bids

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Sidecars returns the paths of the JSON files that apply to a .tsv or .tsv.gz
// file, the most general first. Besides the one of the same name, those are the
// ones in its folder and above it in the data set that have its suffix and only
// entities that it has: task-rest_physio.json for sub-01_task-rest_physio.tsv.gz.
func Sidecars(path string) (paths []string) {
	stem, ok := strings.CutSuffix(strings.TrimSuffix(filepath.Base(path), ".gz"), ".tsv")
	if !ok {
		return nil
	}
	parts := strings.Split(stem, "_")
	for _, folder := range folders(filepath.Dir(path)) {
		entries, _ := os.ReadDir(folder) // a folder that cannot be listed describes nothing
		slices.SortStableFunc(entries, func(a, b os.DirEntry) int { return len(a.Name()) - len(b.Name()) })
		for _, e := range entries {
			name, ok := strings.CutSuffix(e.Name(), ".json")
			its := strings.Split(name, "_")
			inherited := strings.HasPrefix(stem, "sub-") && its[len(its)-1] == parts[len(parts)-1] &&
				!slices.ContainsFunc(its, func(part string) bool { return !slices.Contains(parts, part) })
			if ok && (name == stem || inherited) {
				paths = append(paths, filepath.Join(folder, e.Name()))
			}
		}
	}
	return paths
}

// folders returns those from the data set's root down to folder, or only folder if it is in no data set.
func folders(folder string) []string {
	const deepest = 3 // subject, session and kind of data
	chain := []string{folder}
	for range deepest + 1 {
		if _, err := os.Stat(filepath.Join(chain[0], "dataset_description.json")); err == nil {
			return chain
		}
		chain = slices.Insert(chain, 0, filepath.Join(chain[0], ".."))
	}
	return []string{folder}
}

// A Sidecar is what the JSON files state of a table. What they leave out is zero.
type Sidecar struct {
	SamplingFrequency float64
	Columns           []string

	units map[string]string
}

// Merge adds what one file states, which overrules what earlier ones did.
func (s *Sidecar) Merge(data []byte) error {
	data = []byte(strings.TrimPrefix(string(data), "\ufeff"))
	var keys map[string]json.RawMessage
	if err := json.Unmarshal(data, &keys); err != nil {
		return fmt.Errorf("it is no JSON object: %w", err)
	}
	var rate json.Number // some converters quote it
	if text, ok := keys["SamplingFrequency"]; ok {
		_ = json.Unmarshal(text, &rate) // what is no number fails below
		hertz, err := rate.Float64()
		if err != nil || hertz <= 0 {
			return fmt.Errorf("its SamplingFrequency, %.40s, is no positive number", text)
		}
		s.SamplingFrequency = hertz
	}
	if text, ok := keys["Columns"]; ok {
		if err := json.Unmarshal(text, &s.Columns); err != nil {
			return fmt.Errorf("its Columns, %.40s, are no list of names", text)
		}
	}
	if s.units == nil {
		s.units = map[string]string{}
	}
	for name, text := range keys {
		var column struct{ Units string }
		if json.Unmarshal(text, &column) == nil && column.Units != "" {
			s.units[name] = column.Units
		}
	}
	return nil
}

// Units returns the unit of each column, or "".
func (s *Sidecar) Units() (units []string) {
	for _, name := range s.Columns {
		units = append(units, s.units[name])
	}
	return units
}
