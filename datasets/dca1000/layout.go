// Package dca1000 reads the raw captures that Texas Instruments' DCA1000 board
// makes of an FMCW radar, as laid out in TI's application report SWRA581B.
//
// A capture is little-endian 16-bit words with no header, so the caller gives
// its [Layout], which [ParseConfig] takes from the radar's configuration. A
// [Reader] streams, in memory that does not grow with the capture. The parts of
// a long capture (_0, _1, …) are cut in mid-chirp: join them with
// [io.MultiReader]. A file that still holds the headers of the board's packets
// goes through a [PacketReader] first.
package dca1000

import "fmt"

// Limits of a layout. That on chirps keeps the sum of a frame within 32 bits.
const (
	maxSamples = 1 << 14
	maxChirps  = 1 << 16
)

// A Layout is the geometry of a capture. Only QFirst, Paired, Real and Bits may be left out.
type Layout struct {
	Samples   int // of one chirp at one receiver; at most 16,384
	Receivers int // 1 to 4
	Chirps    int // of a frame, loops × transmitters; Chirps × Receivers is at most 65,536

	// Lanes is 2 for the xWR16xx, 18xx and 68xx: a chirp holds one receiver
	// after another, each in groups of I(n), I(n+1), Q(n), Q(n+1).
	//
	// It is 4 for the xWR12xx and 14xx: each instant holds I of lanes 1 to 4,
	// then their Q. The receivers are the first lanes; the rest are skipped.
	Lanes int

	QFirst bool // Q stands in the place of I, and I in that of Q
	Real   bool // there is no Q: the words that would hold it are left out
	Bits   int  // of the converter: 12, 14 or 16; zero means 16

	// Paired puts each I next to its Q on two lanes: I(n), Q(n), I(n+1), Q(n+1).
	// TI's command-line recorder writes that with reorderEnable, its default.
	// The radar's configuration does not show it.
	Paired bool
}

func (l Layout) check() error {
	switch {
	case l.Lanes != 2 && l.Lanes != 4:
		return fmt.Errorf("dca1000: a capture has 2 or 4 lanes, not %d", l.Lanes)
	case l.Samples < 1 || l.Samples > maxSamples:
		return fmt.Errorf("dca1000: a chirp has 1 to %d samples, not %d", maxSamples, l.Samples)
	case l.Receivers < 1 || l.Receivers > 4:
		return fmt.Errorf("dca1000: a capture has 1 to 4 receivers, not %d", l.Receivers)
	case l.Chirps < 1 || l.Chirps > maxChirps/l.Receivers:
		return fmt.Errorf("dca1000: a frame has 1 to %d chirps, not %d", maxChirps/l.Receivers, l.Chirps)
	case l.Lanes == 2 && !l.Real && l.Samples*l.Receivers*l.Chirps%2 != 0:
		return fmt.Errorf("dca1000: two lanes carry samples in pairs, so a frame cannot have %d", l.Samples*l.Receivers*l.Chirps)
	case l.Bits != 0 && l.Bits != 12 && l.Bits != 14 && l.Bits != 16:
		return fmt.Errorf("dca1000: a converter has 12, 14 or 16 bits, not %d", l.Bits)
	}
	return nil
}

// FrameBytes returns the size of a frame, or says why the layout cannot be.
func (l Layout) FrameBytes() (int64, error) {
	if err := l.check(); err != nil {
		return 0, err
	}
	return 2 * int64(l.rowWords()) * int64(l.frameRows()), nil
}

// A row is the stretch of words whose pattern repeats through a frame. On four
// lanes it is a chirp of all receivers. On two it is a chirp of one receiver, or
// two such if a pair of samples straddles them.

func (l Layout) rowWords() int {
	words := 4 * l.Samples
	if l.Lanes == 2 {
		words = l.rowReceivers() * l.Samples
	}
	if l.Real {
		return words
	}
	return 2 * words
}

func (l Layout) rowReceivers() int {
	switch {
	case l.Lanes == 4:
		return l.Receivers
	case l.Real:
		return 1
	}
	return 1 + l.Samples%2
}

func (l Layout) frameRows() int { return l.Chirps * l.Receivers / l.rowReceivers() }

// words returns the places in a row of the two parts of a receiver's sample n.
// A real sample has its one place twice.
func (l Layout) words(receiver, n int) (i, q int) {
	apart := l.Lanes
	switch {
	case l.Real && l.Lanes == 2:
		return n, n
	case l.Real:
		return 4*n + receiver, 4*n + receiver
	case l.Lanes == 2 && l.Paired:
		i, apart = 2*(n+receiver*l.Samples), 1
	case l.Lanes == 2:
		n += receiver * l.Samples
		i = 2*n - n%2
	default:
		i = 8*n + receiver
	}
	if l.QFirst {
		return i + apart, i
	}
	return i, i + apart
}

// sample joins the parts found at the places that words gives.
func (l Layout) sample(i, q float64) complex128 {
	if l.Real {
		q = 0
	}
	return complex(i, q)
}

// spareBits returns the number of bits of a word above the converter's sign.
func (l Layout) spareBits() uint {
	if l.Bits == 0 {
		return 0
	}
	return uint(16 - l.Bits)
}
