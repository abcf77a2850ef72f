// Package seed derives independent random streams from one seed and names, so
// that a result depends on what is computed and not on the order of computing.
package seed

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
)

// Derive returns the seed that belongs to names, which are strings or numbers.
func Derive(master uint64, names ...any) uint64 {
	text := fmt.Append(nil, master)
	for _, name := range names {
		text = fmt.Appendf(text, " %q", fmt.Sprint(name))
	}
	sum := sha256.Sum256(text)
	return binary.LittleEndian.Uint64(sum[:])
}

// Rand returns the random stream that belongs to names.
func Rand(master uint64, names ...any) *rand.Rand {
	return rand.New(rand.NewPCG(Derive(master, names...), master))
}
