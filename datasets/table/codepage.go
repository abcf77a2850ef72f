package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/respbench/respbench/datasets/internal/clock"
)

// A codePage is one of the encodings that Windows calls ANSI.
type codePage struct {
	name string
	encoding.Encoding
	// odd matches what text in the page's languages seldom holds. A page without it is
	// too like an earlier one to be told by its looks.
	odd *regexp.Regexp
}

const (
	undefined = `[\x{80}-\x{9f}\x{fffd}]`
	oddLatin  = undefined + `|[^[:ascii:]]{4}|(^|\PL)[^[:ascii:]\PL]{2,}(\PL|$)|[^[:ascii:]\pL]\pL?[^[:ascii:]\pL]|\pL[³¹¿±¼¾]\pL|[¥£¯¹]\pL`
	oddAsian  = `[^[:ascii:]\p{Han}\p{Hiragana}\p{Katakana}\p{P}ー℃\x{3000}]|[\x{ff61}-\x{ff9f}]|[a-z]\p{Han}[a-z]`
)

// codePages lists the likelier first.
var codePages = []codePage{
	{"Windows-1252", charmap.Windows1252, regexp.MustCompile(oddLatin)},
	{"Windows-1251", charmap.Windows1251, regexp.MustCompile(undefined + `|\p{Latin}\p{Cyrillic}|\p{Cyrillic}\p{Latin}|[а-яє][А-ЯЄ].?[А-ЯЄ]|[А-ЯІ]{2}[а-яії]|\p{Cyrillic}№|[Ђ-ЃЅЈ-Џђ-ѓѕј-џ¤¦¬±¶·]`)},
	{"Windows-1250", charmap.Windows1250, regexp.MustCompile(oddLatin)},
	{"Windows-932", japanese.ShiftJIS, regexp.MustCompile(oddAsian)},
	{"Windows-936", simplifiedchinese.GBK, regexp.MustCompile(oddAsian)},
	{"Windows-949", korean.EUCKR, nil},
	{"Windows-950", traditionalchinese.Big5, nil},
	{"Windows-1253", charmap.Windows1253, nil},
	{"Windows-1254", charmap.Windows1254, nil},
	{"Windows-1255", charmap.Windows1255, nil},
	{"Windows-1256", charmap.Windows1256, nil},
	{"Windows-1257", charmap.Windows1257, nil},
}

func (p codePage) decode(s string) string {
	s, _ = p.NewDecoder().String(s) // it replaces what it cannot read
	return s
}

// findCodePage returns the page in which sample has a word for time beyond ASCII,
// or else the first in which it looks like words, or else Windows-1252.
func findCodePage(sample string) codePage {
	for _, p := range codePages {
		text := strings.ToLower(p.decode(sample))
		if slices.ContainsFunc(clock.TimeWords, func(w string) bool { return w[0] >= utf8.RuneSelf && strings.Contains(text, w) }) {
			return p
		}
	}
	for _, p := range codePages {
		if p.odd != nil && !p.odd.MatchString(p.decode(sample)) {
			return p
		}
	}
	return codePages[0]
}

// toUTF8 decodes each line that is not UTF-8. No file says which code page it
// is in, but all agree on digits, so a wrong one spoils only names.
func (t *Text) toUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var sample, out strings.Builder
	for line := range strings.Lines(text) {
		if sample.Len() < headBytes && !utf8.ValidString(line) {
			sample.WriteString(line)
		}
	}
	t.page = findCodePage(sample.String())
	for line := range strings.Lines(text) {
		// A page of two bytes a letter may pass for UTF-8 by chance, but files are also joined from several sources.
		if !utf8.ValidString(line) {
			line = t.page.decode(line)
		}
		out.WriteString(line)
	}
	first, _, _ := strings.Cut(sample.String(), "\n")
	t.warnf("the text is not UTF-8, and is read as %s; if %.60q looks wrong, save the file as UTF-8", t.page.name, strings.TrimSpace(t.page.decode(first)))
	return out.String()
}

// misreadings returns what name would have become, had it been saved in another code page and read in p.
func (p codePage) misreadings(name string) (names []string) {
	if p.Encoding == nil {
		return nil
	}
	for _, other := range codePages {
		if saved, err := other.NewEncoder().String(name); err == nil && !strings.ContainsRune(p.decode(saved), utf8.RuneError) {
			names = append(names, p.decode(saved))
		}
	}
	return names
}
