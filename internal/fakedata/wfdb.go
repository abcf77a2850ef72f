package fakedata

import "encoding/binary"

var le = binary.LittleEndian

// Signal encodes stored values, frame after frame, in a WFDB signal format. For
// format 8 they are the differences. An unknown format gives nothing.
func Signal(format int, values []int32) []byte {
	var b []byte
	step := map[int]int{212: 2, 310: 3, 311: 3}[format]
	for i := 0; i < len(values); i += max(step, 1) {
		var v [3]uint32
		for k := range min(3, len(values)-i) {
			v[k] = uint32(values[i+k])
		}
		switch format {
		case 8:
			b = append(b, byte(v[0]))
		case 16:
			b = le.AppendUint16(b, uint16(v[0]))
		case 24:
			b = append(b, byte(v[0]), byte(v[0]>>8), byte(v[0]>>16))
		case 32:
			b = le.AppendUint32(b, v[0])
		case 61:
			b = append(b, byte(v[0]>>8), byte(v[0]))
		case 80:
			b = append(b, byte(v[0]+128))
		case 160:
			b = le.AppendUint16(b, uint16(v[0]+32768))
		case 212:
			b = append(b, byte(v[0]), byte(v[0]>>8&15|v[1]>>8<<4), byte(v[1]))
		case 310:
			b = le.AppendUint16(b, uint16(v[0]&1023<<1|v[2]&31<<11))
			b = le.AppendUint16(b, uint16(v[1]&1023<<1|v[2]>>5&31<<11))
		case 311:
			b = le.AppendUint32(b, v[0]&1023|v[1]&1023<<10|v[2]&1023<<20)
		}
	}
	return b
}

// The WFDB annotation codes that the sleep databases use.
const (
	CodeNormal = 1  // N
	CodeApnea  = 8  // A
	CodeNote   = 22 // "
)

// An Annotation is one entry of a WFDB annotation file.
type Annotation struct {
	Time int // in frames
	Code int
	Note string // at most 255 bytes
}

// Annotations encodes an annotation file in the MIT format.
func Annotations(list []Annotation) []byte {
	var b []byte
	word := func(code, value int) { b = le.AppendUint16(b, uint16(code<<10|value)) }
	time := 0
	for _, a := range list {
		step := a.Time - time
		if step < 0 || step > 1023 {
			word(59, 0)
			b = le.AppendUint16(le.AppendUint16(b, uint16(step>>16)), uint16(step))
			step = 0
		}
		word(a.Code, step)
		if a.Note != "" {
			word(63, len(a.Note))
			b = append(append(b, a.Note...), make([]byte, len(a.Note)%2)...)
		}
		time = a.Time
	}
	word(0, 0)
	return b
}
