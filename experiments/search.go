package experiments

import (
	"errors"

	"github.com/respbench/respbench/internal/seed"
)

var errPending = errors.New("a stage of the search is not finished")

// search runs a table's search, and returns its rows and the cells that it
// tried. The first stage whose cells are not all there is queued, the rest is
// followed on made-up accuracies to estimate its time, and the error is errPending.
func (p *plan) search(j *job, s *sheet) (rows []Row, files []string, err error) {
	defer func() { p.guessed = false }()
	rows, err = j.table.Search.Run(seed.Derive(p.runner.Seed, "search", j.experiment.Name), func(rows []Row) ([]float64, error) {
		accuracies := make([]float64, len(rows))
		pending := false
		for i, row := range rows {
			if !row.Validate || row.From != nil {
				return nil, errors.New("a search can try only rows with a model and a validation set")
			}
			parts, err := p.parts(j, s, row)
			if err != nil {
				return nil, err
			}
			if len(parts[0]) == 0 {
				return nil, errPending // its data has yet to be made
			}
			if !p.guessed {
				files = append(files, parts[0]...)
			}
			if accuracies[i], err = p.validationAccuracy(parts[0]); err != nil {
				accuracies[i], pending = float64(i+1)/float64(len(rows)), true
			}
		}
		p.guessed = p.guessed || pending
		return accuracies, nil
	})
	if err == nil && p.guessed {
		return nil, files, errPending
	}
	return rows, files, err
}

func (p *plan) validationAccuracy(files []string) (float64, error) {
	var pooled Predictions
	for _, file := range files {
		c, err := p.runner.store().cell(file)
		if err != nil || c == nil || c.Validation == nil || !p.seen[file] {
			return 0, errPending
		}
		pooled.add(c.Validation)
	}
	right := 0
	for i, truth := range pooled.Truth {
		if pooled.predicted(i) == truth {
			right++
		}
	}
	return float64(right) / float64(len(pooled.Truth)), nil
}
