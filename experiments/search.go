package experiments

import (
	"errors"

	"github.com/respbench/respbench/internal/seed"
)

var errPending = errors.New("a stage of the search is not finished")

// search runs a table's search, and returns its rows and the cells that it
// tried. The first stage whose cells are not all there is queued, the rest is
// followed on made-up accuracies to estimate its time, and the error is errPending.
func (p *planning) search(j *job, t *tablePlan) (rows []Row, files []string, err error) {
	defer func() { p.Guessing = false }()
	rows, err = j.table.Search.Run(seed.Derive(p.runner.Seed, "search", j.experiment.Name), func(rows []Row) ([]float64, error) {
		accuracies := make([]float64, len(rows))
		pending := false
		for i, row := range rows {
			if !row.Validate || row.From != nil {
				return nil, errors.New("a search can try only rows with a model and a validation set")
			}
			parts, err := p.cells(j, t, row)
			if err != nil {
				return nil, err
			}
			if len(parts[0]) == 0 {
				return nil, errPending // its data has yet to be made
			}
			if !p.Guessing {
				files = append(files, parts[0]...)
			}
			if accuracies[i], err = p.validationAccuracy(parts[0]); err != nil {
				accuracies[i], pending = float64(i+1)/float64(len(rows)), true
			}
		}
		p.Guessing = p.Guessing || pending
		return accuracies, nil
	})
	if err == nil && p.Guessing {
		return nil, files, errPending
	}
	return rows, files, err
}

func (p *planning) validationAccuracy(files []string) (float64, error) {
	var pooled Predictions
	for _, file := range files {
		c, err := p.runner.folder().Cell(file)
		if _, done := p.Status(file); err != nil || c == nil || c.Validation == nil || !done {
			return 0, errPending
		}
		pooled.Add(c.Validation)
	}
	right := 0
	for i, truth := range pooled.Truth {
		if pooled.Predicted(i) == truth {
			right++
		}
	}
	return float64(right) / float64(len(pooled.Truth)), nil
}
