package experiments

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/respbench/respbench/experiments/split"
)

// A Protocol names a way to split data. [AddProtocol] adds others to these two.
type Protocol = split.Protocol

// The protocols.
const (
	Paper   Protocol = "paper"   // the paper's own split, leaks and all
	Subject Protocol = "subject" // each person or object on one side; no choice sees the test side
)

var addedSplits sync.Map // of Split, by Protocol

// AddProtocol adds a split under a name. It runs only when a [Selection] names it,
// and then on every table but those that need a split of their own.
func AddProtocol(name Protocol, s Split) error {
	if err := checkName("a protocol", string(name)); err != nil {
		return err
	}
	if s == nil {
		return fmt.Errorf("the protocol %s has no split", name)
	}
	if slices.Contains(protocolNames(), string(name)) {
		return fmt.Errorf("there is already a protocol named %s", name)
	}
	addedSplits.Store(name, s)
	return nil
}

func protocolNames() []string {
	var added []string
	for name := range addedSplits.Range {
		added = append(added, string(name.(Protocol)))
	}
	slices.Sort(added)
	return append([]string{string(Paper), string(Subject)}, added...)
}

// checkName holds a name to what can stand in a file's name, a benchmark's and a command line.
func checkName(what, name string) error {
	if name == "" || name != FileName(name) || strings.HasPrefix(name, "-") {
		return fmt.Errorf("%q cannot name %s: use letters, digits and inner hyphens", name, what)
	}
	return nil
}

func (j *job) split() Split {
	added, ok := addedSplits.Load(j.protocol)
	switch {
	case ok:
		return added.(Split)
	case j.protocol == Paper && j.table.Paper != nil:
		return j.table.Paper
	case j.protocol == Paper:
		return j.experiment.Paper
	case j.table.Subject != nil:
		return j.table.Subject
	case j.table.OneSplit || j.table.Search != nil:
		return split.Holdout{}
	}
	return split.SubjectFolds{}
}
