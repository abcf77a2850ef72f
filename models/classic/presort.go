package classic

import "math"

// An entry is one sample's value of one feature.
type entry struct {
	value  float32
	sample int32
}

// presort returns, for each feature, the samples in rising order of it.
func presort(x [][]float32) [][]entry {
	columns := matrix[entry](len(x[0]), len(x))
	spare := make([]entry, len(x))
	for j, column := range columns {
		for i, row := range x {
			column[i] = entry{row[j], int32(i)}
		}
		radixSort(column, spare)
	}
	return columns
}

// radixSort sorts entries by value, a byte at a time. Spare is scratch of the
// same length.
func radixSort(entries, spare []entry) {
	var next [4][256]int32
	for _, e := range entries {
		k := sortKey(e.value)
		next[0][byte(k)]++
		next[1][byte(k>>8)]++
		next[2][byte(k>>16)]++
		next[3][byte(k>>24)]++
	}
	for pass := range next {
		places := &next[pass]
		var sum int32
		for b, count := range places {
			places[b], sum = sum, sum+count
		}
		for _, e := range entries {
			b := byte(sortKey(e.value) >> (8 * pass & 31))
			spare[places[b]] = e
			places[b]++
		}
		entries, spare = spare, entries // four swaps end where they began
	}
}

// sortKey returns an integer that sorts as v does.
func sortKey(v float32) uint32 {
	bits := math.Float32bits(v)
	return bits ^ (uint32(int32(bits)>>31) | signBit)
}
