package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// kindsLeftOut are not about how a file is read, but about what is made of its samples.
var kindsLeftOut = []string{
	"breathing faster than about 55 a minute is called no breathing",
	"a sensor's or a link's artefact is reported as an apnea, a cough or a movement",
	"noise is called breathing",
	"very slow breathing is called apnea",
	"a long stop or a dead sensor is misnamed",
	"one recording under two subjects crosses the subject split",
}

// A fileCase is an input with its right result: values, a message that matches pattern, or either.
type fileCase struct {
	Kind, File, Pattern, Accept string
	Flags                       []string
	Values                      map[string]any
}

// TestFilesAreReadOrTheCauseIsNamed runs the cases of $RESPBENCH_DATA/cases/expected.json.
func TestFilesAreReadOrTheCauseIsNamed(t *testing.T) {
	folder := filepath.Join(os.Getenv("RESPBENCH_DATA"), "cases")
	data, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	if err != nil {
		t.Skip("RESPBENCH_DATA lacks cases/expected.json")
	}
	var expected struct {
		Tolerance map[string]float64
		Cases     []fileCase
	}
	if err := json.Unmarshal(data, &expected); err != nil || len(expected.Cases) == 0 {
		t.Fatal("there are no cases:", err)
	}
	t.Chdir(folder)
	for _, c := range expected.Cases {
		if slices.Contains(kindsLeftOut, c.Kind) {
			continue
		}
		t.Run(c.File, func(t *testing.T) {
			got, said := c.run(t)
			wrong := c.wrongValues(got, expected.Tolerance)
			named := c.Pattern != "" && regexp.MustCompile("(?i)"+c.Pattern).MatchString(said)
			if right := map[string]bool{"values": wrong == nil, "message": named, "either": wrong == nil || named}; !right[c.Accept] {
				t.Errorf("%s: %s\nsaid %q, want %s with the pattern %q", c.Kind, strings.Join(wrong, "; "), said, c.Accept, c.Pattern)
			}
		})
	}
}

// run returns what analyze prints with inspect's sample rate, and its notes, warnings and error without the file's name.
func (c fileCase) run(t *testing.T) (got map[string]any, said string) {
	args := append([]string{c.File, "--json"}, c.Flags...)
	status, stdout, said := invoke(t.Context(), append([]string{"analyze"}, args...)...)
	if status == 0 {
		var inspected map[string]any
		_, inspection, _ := invoke(t.Context(), append([]string{"inspect"}, args...)...)
		if json.Unmarshal([]byte(stdout), &got) != nil || json.Unmarshal([]byte(inspection), &inspected) != nil {
			t.Fatalf("no JSON in\n%s\n%s", stdout, inspection)
		}
		got["sample_rate"], said = inspected["sample_rate"], said+fmt.Sprint(got["notes"])
	}
	return got, strings.ReplaceAll(said, c.File, "")
}

func (c fileCase) wrongValues(got map[string]any, tolerance map[string]float64) (wrong []string) {
	for name, want := range c.Values {
		right := fmt.Sprint(got[name]) == fmt.Sprint(want)
		if want, ok := want.(float64); ok {
			x, ok := got[name].(float64)
			slack := tolerance[name]
			if name == "sample_rate" {
				slack *= want
			}
			right = ok && math.Abs(x-want) <= slack
		}
		if !right {
			wrong = append(wrong, fmt.Sprintf("%s is %.80s, want %v", name, fmt.Sprint(got[name]), want))
		}
	}
	return wrong
}
