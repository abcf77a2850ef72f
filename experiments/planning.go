package experiments

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/respbench/respbench/experiments/internal/plan"
	"github.com/respbench/respbench/experiments/split"
)

// A planning is one pass over a run's jobs: their table plans, and the cells that those lack.
type planning struct {
	*plan.Queue
	runner *Runner
	tables []*tablePlan
}

// plan plans the jobs. After each pass it makes the data that the pass lacked and
// wanted accepts, until there is no more.
func (r *Runner) plan(ctx context.Context, jobs []*job, tried map[string]bool, wanted func(*plan.Input) bool) (*planning, error) {
	for {
		p := &planning{Queue: r.planner.NewQueue(tried), runner: r}
		for _, j := range jobs {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if err := p.add(j); err != nil {
				return nil, fmt.Errorf("%s %s on %s: %w", j.experiment.Name, j.table.Name, j.data, err)
			}
		}
		needs := slices.DeleteFunc(p.Needs, func(in *plan.Input) bool { return !wanted(in) })
		if len(needs) == 0 {
			return p, nil
		}
		if err := r.planner.Build(ctx, needs); err != nil {
			return nil, err
		}
	}
}

func (p *planning) add(j *job) error {
	t := p.tableOf(j)
	if j.claims != nil {
		return p.addClaims(j, t)
	}
	rows := j.table.Rows
	var evidence []string
	if j.table.Search != nil {
		var err error
		rows, evidence, err = p.search(j, t)
		if errors.Is(err, errPending) {
			t.Rows = append(t.Rows, plannedRow{Model: j.table.Search.Model, Variant: "search", Protocol: j.protocol, Evidence: evidence})
			return nil
		}
		if err != nil {
			return err
		}
	}
	for _, row := range rows {
		planned, err := p.row(j, t, row)
		if err != nil {
			return err
		}
		if row.Findings != nil {
			planned.Evidence = evidence
		}
		t.Rows = append(t.Rows, planned)
	}
	return nil
}

func (p *planning) tableOf(j *job) *tablePlan {
	i := slices.IndexFunc(p.tables, func(t *tablePlan) bool {
		return t.Experiment == j.experiment.Name && t.Table == j.table.Name && t.Data == j.data
	})
	if i < 0 {
		i, p.tables = len(p.tables), append(p.tables, newTablePlan(p.runner, j))
	}
	return p.tables[i]
}

func (p *planning) row(j *job, t *tablePlan, row Row) (plannedRow, error) {
	files, err := p.cells(j, t, row)
	if err != nil {
		return plannedRow{}, fmt.Errorf("%s: %w", rowName(row.Model, row.Variant), err)
	}
	return plannedRow{
		Model: row.Model, Variant: row.Variant, Protocol: j.protocol, Cells: files, Fraction: row.share(),
		Vote: row.Vote, Only: row.Only, Smooth: row.Smooth, Findings: row.Findings, Published: row.Published, Facts: row.Facts,
	}, nil
}

// cells plans a row's cells. It returns their files: a list for the row itself,
// or one for each row that it is made from.
func (p *planning) cells(j *job, t *tablePlan, row Row) ([][]string, error) {
	if row.Findings != nil {
		return nil, nil
	}
	files := make([][]string, len(row.members()))
	for i, member := range row.members() {
		cells, err := p.Add(p.runner.request(j, member))
		if err != nil {
			return nil, err
		}
		for _, c := range cells {
			if j.table.Search == nil && p.Unsettled(c) {
				return nil, errors.New("its settings changed while it was run; New must return an equal model each time")
			}
			t.Provenance = c.Record.Provenance
			t.depend(c.Packages...)
			files[i] = append(files[i], c.File)
		}
	}
	return files, nil
}

// request asks for the cells of a row that has a model of its own.
func (r *Runner) request(j *job, row Row) plan.Request {
	request := plan.Request{
		Data: plan.Data{
			Experiment: j.experiment.Name, Name: j.data, SeedName: j.data,
			Dir: filepath.Join(r.DataDir, j.data), Files: j.files + j.otherFiles[row.otherData()],
		},
		Model: row.Model, Variant: row.Variant, Repeat: row.Repeat, Protocol: j.protocol,
		Source: r.inWorld(row.Source), Features: row.Features, New: row.New, Split: j.split(), Illustrator: row.Illustrator,
		Fraction: row.Fraction, Validate: row.Validate, KeepValidation: j.table.Search != nil && row.Validate, Timed: row.Timed,
	}
	if j.experiment.set != nil {
		request.Data.SeedName = Manifest
	}
	if j.data == Simulated && row.otherData() == "" {
		request.Data.Dir = ""
	}
	if _, same := request.Split.(split.SubjectFolds); same {
		request.Protocol = Subject // a paper that split by subject shares that protocol's cells
	}
	return request
}
