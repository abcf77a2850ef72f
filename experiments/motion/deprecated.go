package motion

import (
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/board"
)

// Guests returns the paper's cross-task methods for [board.Invite].
//
// Deprecated: Use [CrossTask].
func Guests(p experiments.Profile) (guests []board.Entrant, reduced string) {
	return board.Entrants(p, CrossTask(p))
}
