package table

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// errNotText is wrapped by the error for a file that holds something other than text.
var errNotText = errors.New("the file is not text")

const (
	maxText      = 4 << 30
	maxExpansion = 200       // numbers shrink to a third or so; flat ones to a fiftieth
	freeText     = 32 << 20  // what any gzip may expand to
	maxHeld      = 256 << 20 // of a gzip file, before it is known not to be too long
	headBytes    = 4096
)

// decode sets t.text to r's text in UTF-8, with each line ending as "\n".
// It refuses a file that is too long before it holds any of it, if r can seek.
func (t *Text) decode(r io.Reader, limit int64) error {
	size, err := measureText(r, limit)
	if err != nil {
		return err
	}
	file := &counter{r: r}
	in := bufio.NewReaderSize(file, headBytes)
	magic, _ := in.Peek(2) // the next read repeats an error
	if string(magic) == "\x1f\x8b" {
		z, err := gzip.NewReader(in)
		if err != nil {
			return fmt.Errorf("the gzip file is damaged: %w", err)
		}
		t.Gzipped = true
		in = bufio.NewReaderSize(z, headBytes)
	}
	head, _ := in.Peek(headBytes)
	if bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")) {
		return fmt.Errorf("%w, but a workbook or an archive; save its table as CSV", errNotText)
	}
	var source io.Reader = in
	if order, ok := utf16Order(head); ok {
		source = transform.NewReader(in, unicode.UTF16(order, unicode.UseBOM).NewDecoder())
	}
	text, err := readText(source, file, size, limit)
	switch {
	case err == nil:
	case t.Gzipped && errors.Is(err, io.ErrUnexpectedEOF):
		text = text[:strings.LastIndexAny(text, "\r\n")+1]
		t.warnf("the gzip file is cut short; read as far as it is whole")
	case t.Gzipped && errors.Is(err, gzip.ErrHeader):
		t.warnf("bytes after the end of the gzip stream are left out")
	default:
		return err
	}
	if whole := strings.TrimRight(text, "\x00"); whole != text {
		text = whole
		t.warnf("zero bytes at the end of the file are left out")
	}
	text = t.toUTF8(strings.TrimPrefix(strings.TrimSuffix(text, "\x1a"), "\ufeff"))
	t.text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if strings.TrimSpace(t.text) == "" {
		return errors.New(strings.Join(append([]string{"the file is empty"}, t.Warnings...), ": "))
	}
	return nil
}

// measureText returns the size of the text in r, or 0 if it is not known. A gzip
// file that may be too long is unpacked once to find out, with nothing kept.
func measureText(r io.Reader, limit int64) (int64, error) {
	file, ok := r.(io.ReadSeeker)
	if !ok {
		return 0, nil
	}
	start, errStart := file.Seek(0, io.SeekCurrent)
	end, errEnd := file.Seek(0, io.SeekEnd)
	if errors.Join(errStart, errEnd) != nil {
		return 0, nil //nolint:nilerr // a pipe is measured as it is read
	}
	stored, size := end-start, end-start
	_, err := file.Seek(start, io.SeekStart)
	if z, notGzip := gzip.NewReader(file); notGzip == nil && stored <= limit {
		if size = 0; expansionLimit(stored) > min(limit, maxHeld) {
			size, _ = io.Copy(io.Discard, io.LimitReader(z, min(limit, expansionLimit(stored))+1)) // damage is reported when it is read
		}
	}
	if err == nil {
		_, err = file.Seek(start, io.SeekStart)
	}
	return size, cmp.Or(checkSize(size, stored, limit), err)
}

func expansionLimit(stored int64) int64 { return freeText + maxExpansion*stored }

// checkSize refuses a text that is too long in itself, or for the bytes that it was stored in.
func checkSize(size, stored, limit int64) error {
	switch {
	case size > limit && limit >= 1<<30:
		return fmt.Errorf("the text is over the limit of %d GiB; save it in shorter pieces", limit>>30)
	case size > limit:
		return fmt.Errorf("the text is over the limit of %.4g MiB", float64(limit)/(1<<20))
	case size > expansionLimit(stored):
		return fmt.Errorf("the gzip file expands over %d times; unpack it first", maxExpansion)
	}
	return nil
}

// readText reads r to its end or its first error. It stops early at what is
// not text, or is too much for the bytes taken from the file.
func readText(r io.Reader, file *counter, size, limit int64) (string, error) {
	var text strings.Builder
	block := make([]byte, 32<<10)
	for {
		n, err := r.Read(block)
		if text.Len() < headBytes && isBinary(block[:min(n, headBytes)]) {
			return "", errNotText
		}
		text.Grow(max(n, int(size)-text.Len())) // doubles, where Write would copy more often
		text.Write(block[:n])
		switch tooLong := checkSize(int64(text.Len()), file.n, limit); {
		case tooLong != nil:
			return "", tooLong
		case err == io.EOF:
			return text.String(), nil
		case err != nil:
			return text.String(), err
		}
	}
}

// isBinary reports whether b holds more control characters than a serial
// line's noise explains. Zeros that pad the end do not count.
func isBinary(b []byte) bool {
	b = bytes.TrimRight(b, "\x00\x1a")
	controls := 0
	for _, c := range b {
		if c < '\t' || c > '\r' && c < ' ' && c != '\x1b' { // which starts a terminal's colours
			controls++
		}
	}
	return controls > len(b)/50
}

// utf16Order knows UTF-16 by its mark, or by the zero in every other byte of digits and Latin letters.
func utf16Order(head []byte) (unicode.Endianness, bool) {
	head = bytes.TrimRight(head, "\x00")
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(a, b int) bool { return a > len(head)/4 && b <= a/10 }
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe")), mostly(zeros[1], zeros[0]):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(head, []byte("\xfe\xff")), mostly(zeros[0], zeros[1]):
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, false
}

// A counter counts the bytes read through it.
type counter struct {
	r io.Reader
	n int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += int64(n)
	return n, err
}
