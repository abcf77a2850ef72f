// Respbench runs a benchmark suite for radar respiration sensing.
//
// Run `respbench help` for its commands. Results go to standard output and
// progress to standard error. It exits with 0 when done, 1 when it failed and
// 2 for wrong usage.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	os.Exit(respbench(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
