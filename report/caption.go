package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
)

const smokeWarning = "The smoke profile only shows that the path works: these figures mean nothing."

func title(r experiments.Result) string {
	return fmt.Sprintf("%s %s: %s", r.Experiment, r.Table, r.Title)
}

// origin says what a result was measured on.
func origin(r experiments.Result) string {
	text := fmt.Sprintf("Data: %s. Provenance: %s. Profile: %s. Seed: %d.", r.Data, r.Provenance, r.Profile, r.Seed)
	if r.World != "" {
		text += fmt.Sprintf(" World: %s.", r.World)
	}
	return text
}

// inWorld is what follows a profile's name where the world is not the default.
func inWorld(h experiments.Heading) string {
	if h.OtherWorld() == "" {
		return ""
	}
	return fmt.Sprintf(", %s world", h.World)
}

// caption returns the lines that go above a result's tables.
func caption(r experiments.Result) []string {
	lines := []string{origin(r)}
	if set, ok := datasets.Lookup(r.Data); ok && set.Provenance == datasets.RealRadar && set.Credit != "" {
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("Credit: %s. %s", set.Credit, set.Limits)))
	}
	if r.Profile == experiments.Smoke {
		lines = append(lines, smokeWarning)
	} else if r.Reduced != "" {
		lines = append(lines, "Reduced: "+r.Reduced)
	}
	if r.OneSplit && slices.Contains(protocols(r), experiments.Subject) {
		lines = append(lines, "The subject protocol here is one split that tests three subjects in ten.")
	}
	return lines
}

// legend returns the lines that go below a result's tables.
func legend(r experiments.Result) []string {
	lines := []string{"Scores are per cent (95% interval over subjects); n is the windows behind a score / the subjects tested."}
	if isClaims(r) {
		lines = claimLegend(r)
	}
	for _, known := range []struct {
		note    experiments.Note
		meaning string
	}{
		{experiments.Missing, "a cell has not been trained; run the command again to finish it."},
		{experiments.Failed, "a cell failed; its file holds the error, and the next run tries it again."},
		{experiments.Stale, "made by other code or data than is here now. Its figures and verdict are as they were; run it again to renew them."},
		{experiments.Undertrained, "a network's training had not levelled off, so draw no conclusion from it."},
		{experiments.FewSubjects, "under five subjects were tested, in all or of some class, so the interval is too narrow."},
		{experiments.ReducedRun, "the verdict is from a smaller profile than full."},
		{experiments.OneTraining, "each row was trained once, so an effect cannot be told from the variance between trainings."},
	} {
		if slices.ContainsFunc(r.Scores, func(s experiments.Score) bool { return slices.Contains(s.Notes, known.note) }) {
			lines = append(lines, fmt.Sprintf("%s: %s", known.note, known.meaning))
		}
	}
	return lines
}

// notes joins the scores' notes. One that only some have names their protocols.
func notes(scores ...experiments.Score) string {
	var list []string
	for _, s := range scores {
		for _, n := range s.Notes {
			text := string(n)
			if n == experiments.Stale && s.Release != "" {
				text += ", made by respbench " + s.Release
			}
			if slices.ContainsFunc(scores, func(o experiments.Score) bool { return !slices.Contains(o.Notes, n) }) {
				text += fmt.Sprintf(" (%s)", s.Protocol)
			}
			list = appendNew(list, text)
		}
	}
	return strings.Join(list, "; ")
}

func appendNew[T comparable](list []T, v T) []T {
	if slices.Contains(list, v) {
		return list
	}
	return append(list, v)
}
