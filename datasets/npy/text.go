package npy

import (
	"encoding/binary"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var textCode = regexp.MustCompile(`^([US])([1-9]\d{0,5})$`)

// ParseText reads an array of strings or of bytes, as NumPy saves a name or a
// list of names. It returns them in the order in which they are stored.
func ParseText(data []byte) (texts []string, err error) {
	header, body, err := cutHeader(data)
	if err != nil {
		return nil, err
	}
	kind := typeEntry.FindStringSubmatch(header)
	if kind == nil || !textCode.MatchString(kind[2]) {
		return nil, errors.New("npy: the array does not hold strings")
	}
	var order binary.ByteOrder = binary.LittleEndian
	if kind[1] == ">" {
		order = binary.BigEndian
	}
	size, _ := strconv.Atoi(kind[2][1:]) // the pattern has only digits
	wide := kind[2][0] == 'U'
	if wide {
		size *= 4
	}
	for item := range slices.Chunk(body[:len(body)/size*size], size) {
		text := string(item)
		if wide {
			var letters []rune
			for letter := range slices.Chunk(item, 4) {
				letters = append(letters, rune(order.Uint32(letter)))
			}
			text = string(letters)
		}
		texts = append(texts, strings.TrimRight(text, "\x00"))
	}
	return texts, nil
}
