package classic

import (
	"math"
	"math/rand/v2"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// A validation is a plan for cross-validation, with the work that candidates
// share.
type validation struct {
	models.Training
	repeats int
	parts   [][]int // by repeat and sample: the part in which it is held out
	folds   []fold  // of all repeats; none if the samples cannot be split

	spaces map[bool]*space // by whether standardised
	sorted [][]entry
	trees  map[treeRules][][]node // one a fold
}

// A fold holds out one part of one repeat.
type fold struct {
	repeat, part int
	parts        []int
	held         []int
	seen         []bool // by class: whether the training side has it
}

func (f fold) trains(sample int) bool { return f.parts[sample] != f.part }

func newValidation(t models.Training, folds, repeats int) *validation {
	v := &validation{Training: t, spaces: map[bool]*space{}, trees: map[treeRules][][]node{}}
	groups := groupsOf(t.Train)
	if len(groups) < 2 {
		return v
	}
	if len(groups) <= folds { // there is only one way to leave one out
		folds, repeats = len(groups), 1
	}
	v.repeats = repeats
	for r := range repeats {
		parts := deal(t, groups, folds, seed.Rand(t.Seed, "folds", r))
		v.parts = append(v.parts, parts)
		for part := range folds {
			f := fold{repeat: r, part: part, parts: parts, seen: make([]bool, t.Classes)}
			for i, c := range t.Train.Y {
				if f.trains(i) {
					f.seen[c] = true
				} else {
					f.held = append(f.held, i)
				}
			}
			v.folds = append(v.folds, f)
		}
	}
	return v
}

func (v *validation) space(standardise bool) *space {
	if v.spaces[standardise] == nil {
		v.spaces[standardise] = newSpace(v.Train.X, standardise)
	}
	return v.spaces[standardise]
}

// groupsOf returns the samples of each group, in order of first appearance.
func groupsOf(s models.Samples) [][]int {
	var groups [][]int
	places := map[int]int{}
	for i := range s.Y {
		name := i
		if s.Groups != nil {
			name = s.Groups[i]
		}
		place, ok := places[name]
		if !ok {
			place, places[name] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[place] = append(groups[place], i)
	}
	return groups
}

// deal returns the part of each sample. It takes the groups in random order,
// and gives each to the part that has the least share of the group's classes,
// or among equals to the smallest. No part stays empty.
func deal(t models.Training, groups [][]int, folds int, rng *rand.Rand) []int {
	y := t.Train.Y
	members := byClass(y, t.Classes)
	counts, sizes := matrix[float64](folds, t.Classes), make([]int, folds)
	parts := make([]int, len(y))
	for _, g := range rng.Perm(len(groups)) {
		best, least := 0, math.Inf(1)
		for part := range folds {
			var crowding float64
			for _, i := range groups[g] {
				total := float64(len(members[y[i]]))
				crowding += counts[part][y[i]] / (total * total)
			}
			if crowding < least || crowding == least && sizes[part] < sizes[best] {
				best, least = part, crowding
			}
		}
		for _, i := range groups[g] {
			parts[i] = best
			counts[best][y[i]]++
			sizes[best]++
		}
	}
	return parts
}
