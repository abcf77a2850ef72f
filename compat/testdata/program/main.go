package main

import (
	"log"

	"github.com/respbench/respbench/cli"
	"github.com/respbench/respbench/experiments/all"
)

func main() {
	if err := all.Register(rateWithCentroid(), periodic()); err != nil {
		log.Fatal(err)
	}
	cli.Main()
}
