package dca1000

import (
	"encoding/binary"
	"slices"
)

// word returns word i of row, shifted up so that the converter's sign is its own.
func word(row []byte, i int, spare uint) int16 {
	return int16(binary.LittleEndian.Uint16(row[2*i:]) << (spare & 15))
}

// addRowsPortable adds to each of sums, from the given one on, its word of each
// row. It is the portable form of the loop in sum_amd64.s, and the build tag
// purego selects it everywhere.
func addRowsPortable(sums []int32, rows []byte, spare uint, from int) {
	for row := range slices.Chunk(rows, 2*len(sums)) {
		for i := from; i < len(sums); i++ {
			sums[i] += int32(word(row, i, spare))
		}
	}
}
