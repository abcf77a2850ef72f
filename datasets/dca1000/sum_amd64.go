//go:build !purego

package dca1000

import "golang.org/x/sys/cpu"

// addRows adds to each of sums its word of each row. rows holds one or more
// whole rows of len(sums) words.
func addRows(sums []int32, rows []byte, spare uint) {
	done := 0
	if n := len(sums) &^ 31; cpu.X86.HasAVX2 && n > 0 {
		stride := 2 * len(sums)
		addRowsAVX2(&sums[0], &rows[0], n, len(rows)/stride, stride, spare)
		done = n
	}
	if done < len(sums) {
		addRowsPortable(sums, rows, spare, done)
	}
}

// addRowsAVX2 needs words to be a positive multiple of 32, and count positive.
//
//go:noescape
func addRowsAVX2(sums *int32, rows *byte, words, count, stride int, spare uint)
