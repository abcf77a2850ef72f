package file

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/respbench/respbench/datasets/dca1000"
)

const maxConfig = 1 << 20 // bytes

// partEnding is what TI's tools add to the name of a capture's part.
var partEnding = regexp.MustCompile(`(?i)(_raw)?_\d+$`)

// captureConfig returns the .cfg or .json that is named like the capture at path, or "".
func captureConfig(path string) string {
	path = strings.TrimSuffix(path, ".gz")
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	for _, stem := range []string{stem, partEnding.ReplaceAllString(stem, "")} {
		for _, ending := range []string{".cfg", ".mmwave.json", ".json"} {
			if stem+ending != path && exists(stem+ending) {
				return stem + ending
			}
		}
	}
	return ""
}

// geometry returns the configuration of the capture at path, with the flags laid
// over it. Without a file, only its Layout and Transmitters are set.
func (c Capture) geometry(path string) (g dca1000.Config, warnings []string, err error) {
	g.Transmitters = 1
	sufficient := c.Samples != 0 && c.Chirps != 0 && c.Receivers != 0 && c.Lanes != 0
	if config := cmp.Or(c.Config, captureConfig(path)); config != "" {
		read, err := readConfig(config)
		switch {
		case err == nil:
			g = read
		case c.Config != "" || !sufficient:
			return g, nil, fmt.Errorf("the configuration %s: %w; --config names another", config, err)
		default:
			warnings = append(warnings, fmt.Sprintf("the configuration %s is not used: %v", config, err))
		}
	} else if !sufficient {
		return g, nil, needs("a DCA1000 capture does not hold its geometry; give the radar's .cfg or mmWave Studio's .json with --config, " +
			"or all of --adc-samples, --chirps, --receivers and --lanes, with --iq-order and --sample-rate")
	}
	l := &g.Layout
	l.Samples, l.Chirps, l.Receivers = cmp.Or(c.Samples, l.Samples), cmp.Or(c.Chirps, l.Chirps), cmp.Or(c.Receivers, l.Receivers)
	l.Lanes, l.Bits, g.Transmitters = cmp.Or(c.Lanes, l.Lanes), cmp.Or(c.Bits, l.Bits), cmp.Or(c.Transmitters, g.Transmitters)
	switch order := strings.ToLower(c.Order); order {
	case "":
	case "iq", "qi", "iiqq", "qqii", "iqiq", "qiqi", "real":
		l.QFirst, l.Paired, l.Real = order[0] == 'q', order == "iqiq" || order == "qiqi", order == "real"
	default:
		return g, nil, needs("--iq-order is iq, qi or real, or in full iiqq, qqii, iqiq or qiqi; not %q", c.Order)
	}
	if _, err := l.FrameBytes(); err != nil {
		return g, nil, needs("%v", err)
	}
	if l.Samples < 4 {
		return g, nil, needs("--adc-samples must be at least 4, not %d", l.Samples)
	}
	if g.Transmitters < 1 || l.Chirps%g.Transmitters != 0 {
		return g, nil, needs("%d transmitters cannot share %d chirps; set --transmitters or --chirps", g.Transmitters, l.Chirps)
	}
	return g, warnings, nil
}

func readConfig(path string) (dca1000.Config, error) {
	text, err := readSidecar(path, maxConfig)
	if err != nil {
		return dca1000.Config{}, err
	}
	text, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), text) // these decoders do not fail
	return dca1000.ParseConfig(text)
}

// miscount says that size bytes are not the frames that g asks for, or returns "".
// The recorder often keeps back the end of the last frame, which misfit tells.
func miscount(g dca1000.Config, size int64) string {
	frame, _ := g.Layout.FrameBytes()
	asked := int64(g.Frames)
	if asked == 0 || size/frame == asked || (size+frame-1)/frame == asked {
		return ""
	}
	text := fmt.Sprintf("the configuration asks for %d frames, and the file holds %d", asked, size/frame)
	if samples := size / asked * int64(g.Layout.Samples); size%asked == 0 && samples%frame == 0 {
		text += fmt.Sprintf(" (%d would fit chirps of %d samples and not %d, or a like change in chirps or receivers)", asked, samples/frame, g.Layout.Samples)
	}
	return text
}

// misfit says that size bytes are not whole frames, and which one change would make them so.
func misfit(l dca1000.Layout, size int64) string {
	frame, _ := l.FrameBytes()
	whole := size / frame
	text := fmt.Sprintf("%d bytes are not whole frames of %d samples × %d receivers × %d chirps (%d bytes each): ", size, l.Samples, l.Receivers, l.Chirps, frame)
	if whole == 0 {
		text += fmt.Sprintf("one frame would fit %d bytes", frame)
	} else {
		text += fmt.Sprintf("%d or %d bytes would fit", whole*frame, (whole+1)*frame)
	}
	var fits []string
	for _, field := range []struct {
		flag  string
		value *int
	}{{"--adc-samples", &l.Samples}, {"--receivers", &l.Receivers}, {"--chirps", &l.Chirps}} {
		given, found := *field.value, false
		for away := 1; away < max(given, 4) && !found; away++ { // the nearest that fits
			for _, *field.value = range []int{given - away, given + away} {
				if n, err := l.FrameBytes(); err == nil && size%n == 0 && !found {
					fits, found = append(fits, fmt.Sprint(field.flag, " ", *field.value)), true
				}
			}
		}
		*field.value = given
	}
	if l.Real = true; size%(frame/2) == 0 {
		if n, _ := l.FrameBytes(); n < frame {
			fits = append(fits, "--iq-order real")
		}
	}
	if len(fits) > 0 {
		text += ", and this size would fit " + strings.Join(fits, " or ")
	}
	return text
}
