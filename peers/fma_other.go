//go:build !amd64 || purego

package main

// fmaKernels returns none: scalar Go would understate the limit several times over.
func fmaKernels() []func(rounds int) float64 { return nil }
