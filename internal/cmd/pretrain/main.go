// Pretrain makes the weights from which the compact model starts. It simulates
// recordings in the field world, and trains compact's network to say what each
// window holds. It reads no real data. docs/compact.md describes it.
//
//	go run ./internal/cmd/pretrain models/compact/pretrained.model
package main

import (
	"bytes"
	"context"
	"fmt"
	"os"

	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/multiscale"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
	"github.com/respbench/respbench/simulate"
)

const (
	// masterSeed is none that results are reported on, and its streams have names of their own.
	masterSeed = 7000

	recordingsEach = 800
	steps          = 12000
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: pretrain FILE")
		os.Exit(2)
	}
	if err := run(context.Background(), os.Args[1], recordingsEach, steps); err != nil {
		fmt.Fprintln(os.Stderr, "pretrain:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, path string, recordings, steps int) error {
	samples, err := corpus(simulate.Field(), recordings, masterSeed)
	if err != nil {
		return err
	}
	network := &neural.Network{
		Layers:    multiscale.Layers(),
		Optimiser: neural.SGD{Rate: 0.03, Momentum: 0.9, WeightDecay: 6e-4, Drops: 2, DropFactor: 0.2},
		Batch:     128, Standardise: true, Steps: steps,
	}
	if err := network.Fit(ctx, models.Training{Shape: []int{multiscale.Size}, Classes: classes, Train: samples, Seed: masterSeed}); err != nil {
		return err
	}
	var b bytes.Buffer
	if err := network.Save(&b); err != nil {
		return err
	}
	curve := network.History().Curve
	fmt.Printf("%d windows; the loss fell from %.2f to %.2f\n", len(samples.X), curve[0].Loss, curve[len(curve)-1].Loss)
	return atomicfile.Write(path, b.Bytes())
}
