package experiments

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/respbench/respbench/experiments/internal/stats"
	"github.com/respbench/respbench/experiments/internal/store"
)

// A Comparison says what changed from result folder A to result folder B.
type Comparison struct {
	A, B string
	Rows []RowChange // A's in their order, and then those that only B has

	Claims []ClaimChange

	// Cells counts the finished cells that the paired rows have in both folders,
	// and SameCells those of them with the same predictions, bit for bit.
	Cells, SameCells int

	// The time that those cells took to train. Each was timed once, so no test backs a difference.
	SecondsA, SecondsB float64
}

// A RowChange is the outcome for one row of a table under one protocol.
type RowChange struct {
	A, B           *Heading // nil for a folder that lacks the row
	Model, Variant string
	Protocol       Protocol
	Outcome        Outcome

	NotesA, NotesB []Note // Missing, Failed and Undertrained

	// These are set for a row whose predictions differ.
	Differences          []Difference
	Paired               bool // both folders tested the same subjects
	SubjectsA, SubjectsB int
	OneTraining          bool // a folder has only one fold, so the row shows nothing of the variance between trainings

	contrasts []*stats.Contrast // behind Differences
}

// A Difference is the test of one figure of a row, from folder A to folder B.
type Difference struct {
	Metric    Metric
	A, B      float64
	Low, High float64 // 95% interval of B − A, for this figure alone

	// P is two-sided, and adjusted by Holm's method for all the figures that were
	// tested. It is NaN, as is the interval, where too few subjects bear on the figure.
	P float64
}

// falseAlarmRate bounds the chance that noise alone makes any figure of a comparison significant.
const falseAlarmRate = 0.05

// Significant reports whether the figure differs by more than its test allows, at 5% for the whole comparison.
func (d Difference) Significant() bool { return d.P < falseAlarmRate }

// An Outcome classifies a row of a comparison.
type Outcome string

// The outcomes.
const (
	Identical   Outcome = "identical"    // the same predictions, or findings
	WithinNoise Outcome = "within noise" // other predictions, and no significant difference
	Changed     Outcome = "changed"      // a significant difference
	Unsure      Outcome = "unsure"       // a significant difference that may be the chance of one split under another seed
	Untestable  Outcome = "untestable"   // it differs, but has other classes, one subject, or only findings
	Incomplete  Outcome = "incomplete"   // a cell is missing or failed
	Unmatched   Outcome = "unmatched"    // only one folder has it
)

// Compare pairs the rows of two result folders by their names, and tests the
// accuracy, the balanced accuracy and any AUC of those whose predictions differ.
// If each folder holds one profile, the two need not be the same, and likewise
// for the seed and the world. It writes nothing.
func Compare(a, b string) (*Comparison, error) {
	folders := [2]store.Folder{store.Folder(a), store.Folder(b)}
	var plans [2][]*tablePlan
	var err error
	for side, folder := range folders {
		if plans[side], _, err = readTablePlans(folder); err != nil {
			return nil, err
		}
		if len(plans[side]) == 0 {
			return nil, fmt.Errorf("%s holds no tables", folder)
		}
	}
	name := tableNamer(plans)
	pairs := pairRows(folders, plans, name)
	c := &Comparison{A: a, B: b, Rows: make([]RowChange, len(pairs))}
	cells := make([][]cellPair, len(pairs))
	var g errgroup.Group
	g.SetLimit(runtime.GOMAXPROCS(0))
	for i, p := range pairs {
		g.Go(func() (err error) {
			c.Rows[i], cells[i], err = compareRows(p[0], p[1])
			return err
		})
	}
	if err := g.Wait(); err != nil {
		return nil, err
	}
	if c.Claims, err = compareClaims(folders, plans, name); err != nil {
		return nil, err
	}
	c.count(slices.Concat(cells...))
	c.judge()
	return c, nil
}

// A storedRow is a row of a result folder.
type storedRow struct {
	folder store.Folder
	table  *tablePlan
	plannedRow
}

// A tableName is equal for the tables of two folders that are compared with each other.
type tableName struct {
	experiment, table, data string
	profile                 Profile
	seed                    uint64
	world                   string
}

// tableNamer leaves the profile out of a name unless a folder has several, and likewise the seed and the world.
func tableNamer(plans [2][]*tablePlan) func(Heading) tableName {
	var profiles, seeds, worlds bool
	for _, list := range plans {
		world := ""
		for _, t := range list {
			world = cmp.Or(world, t.World)
			worlds = worlds || t.World != "" && t.World != world
			profiles, seeds = profiles || t.Profile != list[0].Profile, seeds || t.Seed != list[0].Seed
		}
	}
	return func(h Heading) tableName {
		name := tableName{experiment: h.Experiment, table: h.Table, data: h.Data}
		if profiles {
			name.profile = h.Profile
		}
		if seeds {
			name.seed = h.Seed
		}
		if worlds {
			name.world = h.OtherWorld()
		}
		return name
	}
}

// pairRows pairs rows of the same names. A row without a partner is paired with nil.
func pairRows(folders [2]store.Folder, plans [2][]*tablePlan, name func(Heading) tableName) [][2]*storedRow {
	type key struct {
		tableName
		model, variant string
		protocol       Protocol
	}
	var pairs [][2]*storedRow
	place := map[key]int{}
	for side, list := range plans {
		for _, t := range list {
			for _, row := range t.Rows {
				k := key{name(t.Heading), row.Model, row.Variant, row.Protocol}
				if _, ok := place[k]; !ok {
					place[k], pairs = len(pairs), append(pairs, [2]*storedRow{})
				}
				pairs[place[k]][side] = &storedRow{folders[side], t, row}
			}
		}
	}
	return pairs
}

// count counts each pair of cells once, however many rows share it.
func (c *Comparison) count(cells []cellPair) {
	counted := map[[2]string]bool{}
	for _, p := range cells {
		if counted[p.files] {
			continue
		}
		counted[p.files] = true
		c.Cells++
		if p.same {
			c.SameCells++
		}
		c.SecondsA, c.SecondsB = c.SecondsA+p.seconds[0], c.SecondsB+p.seconds[1]
	}
}

// judge tests the rows whose predictions differ.
func (c *Comparison) judge() {
	alike := map[[3]string][]*stats.Contrast{}
	var all []*float64
	for _, row := range c.Rows {
		for _, d := range row.contrasts {
			name := [3]string{row.A.Experiment, row.A.Data, row.Model}
			alike[name], all = append(alike[name], d), append(all, &d.P)
		}
	}
	for _, group := range alike {
		stats.TestTogether(group)
	}
	stats.Holm(all)
	for i := range c.Rows {
		row := &c.Rows[i]
		for k, tested := range row.contrasts {
			d := &row.Differences[k]
			d.A, d.B, d.Low, d.High, d.P = tested.A, tested.B, tested.Low, tested.High, tested.P
			switch {
			case d.Significant() && row.OneTraining && row.A.Seed != row.B.Seed:
				row.Outcome = Unsure
			case d.Significant():
				row.Outcome = Changed
			case row.Outcome == Untestable && !math.IsNaN(d.P):
				row.Outcome = WithinNoise
			}
		}
	}
}
