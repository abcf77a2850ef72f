//go:build !purego

package main

import "golang.org/x/sys/cpu"

// fmaKernels returns loops of float32 multiply-adds, one for each width of
// vector that the processor has. Each returns the operations that it did.
func fmaKernels() (kernels []func(rounds int) float64) {
	add := func(loop func(int), lanes int) {
		kernels = append(kernels, func(rounds int) float64 {
			loop(rounds)
			return 2 * 12 * float64(lanes) * float64(rounds)
		})
	}
	if cpu.X86.HasFMA {
		add(fma256, 8)
	}
	if cpu.X86.HasAVX512F {
		add(fma512, 16)
	}
	return kernels
}

// fma256 and fma512 do twelve independent multiply-adds in each of one or more rounds.
func fma256(rounds int)
func fma512(rounds int)
