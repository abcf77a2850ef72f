package all

import (
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/board"
)

// WithGuests returns e with all the papers' models on its leaderboard.
//
// Deprecated: An experiment from [experiments.Define] has them already.
func WithGuests(e *experiments.Experiment) *experiments.Experiment {
	return board.Invite(e, func(p experiments.Profile) ([]board.Entrant, string) {
		return board.Entrants(p, experiments.CrossTask(p))
	})
}
