package main

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/models/neural"
)

func TestTimedNetworksAreThoseOfTheFullProfile(t *testing.T) {
	for _, p := range papers() {
		list, err := all.Experiments(p.Name)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(list[0].Tables(experiments.Full, experiments.Simulated)[0].Rows, func(row experiments.Row) bool {
			n, ok := row.New().(*neural.Network)
			return ok && n.Batch == p.Batch && reflect.DeepEqual(n.Layers, p.Layers) && reflect.DeepEqual(n.Optimiser, p.Optimiser)
		}) {
			t.Errorf("no row of %s trains %+v", p.Name, p)
		}
	}
}

func TestTimedNetworksAreThoseTestedAgainstPyTorch(t *testing.T) {
	stored, err := os.ReadFile("../models/neural/testdata/torch.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range papers() {
		if description, err := json.Marshal(p); err != nil || !bytes.Contains(stored, description) {
			t.Errorf("torch.json lacks %s (error %v): run torch_reference.py again", description, err)
		}
	}
}

func TestWork(t *testing.T) {
	for i, want := range map[int][3]float64{
		0: {250*29*64 + 125*25*64*64 + 62*21*64*128 + 31*128*2048 + 2048*1024 + 1024*5, 250 * 29 * 64, 10505024},
		2: {42*42*81*15 + 21*21*15*180 + 180*2, 42 * 42 * 81 * 15, 1192275},
	} {
		if products, first, weights := papers()[i].work(); [3]float64{products, first, weights} != want {
			t.Errorf("%s: got %.0f, %.0f, %.0f; want %.0f", papers()[i].Name, products, first, weights, want)
		}
	}
}
