//go:build !amd64 || purego

package dca1000

func addRows(sums []int32, rows []byte, spare uint) { addRowsPortable(sums, rows, spare, 0) }
