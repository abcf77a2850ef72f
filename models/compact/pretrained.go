package compact

import (
	"bytes"
	_ "embed"
	"fmt"
	"sync"

	"github.com/respbench/respbench/models/neural"
)

// pretrainedFile is written by `make compact-weights`, from simulated recordings alone.
//
//go:embed pretrained.model
var pretrainedFile []byte

var pretrained = sync.OnceValues(func() (*neural.Network, error) { return neural.Load(bytes.NewReader(pretrainedFile)) })

// startPretrained makes a network's training begin with the embedded weights.
func startPretrained(network *neural.Network) error {
	from, err := pretrained()
	if err != nil {
		return fmt.Errorf("compact's pretrained weights: %w", err)
	}
	return network.StartFrom(from)
}
