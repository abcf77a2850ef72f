package datasets

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/respbench/respbench/datasets/table"
)

// The kinds of [Paired]'s recordings. The last two are also their labels.
const (
	KindPaced     = "paced"      // someone who breathes at a set rate; see [LabelPaced]
	KindFree      = "free"       // someone who breathes as they like, labelled [LabelBreathing]
	KindMover     = "mover"      // a machine that moves at a rate of breathing
	KindEmptyRoom = "empty-room" // nothing
)

// LabelPaced returns the label of breathing that was paced at so many breaths a minute, from 12 to 30.
func LabelPaced(perMinute int) string { return fmt.Sprint(KindPaced, "-", perMinute) }

const (
	pairedOrigin = "https://github.com/gustybear-research/x96_wirles_physllgcl_sensing and https://github.com/sean0902/Respiration_rate_model_V2"

	pacedRate, freeRate = 10, 20 // hertz
	pacedCarrier        = 28e9
)

var pairedSet = Set{
	Name:   Paired,
	Credit: "The GitHub repositories gustybear-research/x96_wirles_physllgcl_sensing and sean0902/Respiration_rate_model_V2, which have no licence",
	Origin: pairedOrigin,
	Limits: "Neither source says who is in a recording, and the paced sessions may be of one person, so models are only tested here. " +
		"The free breathers are from another radar than the rest, and have only a phase.",
	Provenance: RealRadar,
	Labels:     pairedLabels(),
	Source:     pairedSource{},
	Find:       finder(findPaired).files,
}

func pairedLabels() []string {
	labels := []string{LabelBreathing, KindMover, KindEmptyRoom}
	for perMinute := 12; perMinute <= 30; perMinute++ {
		labels = append(labels, LabelPaced(perMinute))
	}
	return labels
}

// pairedSource reads gzipped tables from two folders. Those in paced have the channels I
// and Q of a 28 GHz radar. Those in belt give [ChannelPhase], from the first antenna of a
// radar whose carrier is not known. Each recording has one span, over all of it.
type pairedSource struct{}

func (pairedSource) Load(ctx context.Context, dir string, _ uint64) (*Dataset, error) {
	return finder(findPaired).load(ctx, dir, RealRadar, readPaired)
}

// pairedName matches a recording's name. Its groups are a person's session and its rate.
var pairedName = regexp.MustCompile(`^(?:belt/\d+|paced/(?:empty|machine-\d+|(session-[a-z]+)-(1[2-9]|2\d|30))-\d+)$`)

const pairedSuffix = ".csv.gz"

func findPaired(dir string) ([]record, error) {
	files, err := glob(dir, "*/*"+pairedSuffix)
	if err != nil {
		return nil, err
	}
	var records []record
	for _, file := range files {
		if name := strings.TrimSuffix(file, pairedSuffix); pairedName.MatchString(name) {
			records = append(records, record{name: name, signals: []string{filepath.Join(dir, file)}})
		}
	}
	return records, complete(Paired, "docs/data.md says how to make them from "+pairedOrigin, dir, records)
}

func readPaired(dir, name string) (r Recording, err error) {
	r = Recording{Name: name, Subject: path.Base(name), SampleRate: pacedRate, Carrier: pacedCarrier}
	columns, channels := []string{"I", "Q"}, []string{"i", "q"}
	var label string
	switch m := pairedName.FindStringSubmatch(name); {
	case m[1] != "":
		r.Subject, r.Kind, label = m[1], KindPaced, KindPaced+"-"+m[2]
	case strings.HasPrefix(name, "paced/machine"):
		r.Subject, r.Kind, label = KindMover, KindMover, KindMover
	case strings.HasPrefix(name, "paced/empty"):
		r.Subject, r.Kind, label = KindEmptyRoom, KindEmptyRoom, KindEmptyRoom
	default:
		r.Subject, r.Kind, label, r.SampleRate, r.Carrier = "recording-"+r.Subject, KindFree, LabelBreathing, freeRate, 0
		columns, channels = []string{"phase_rx0"}, []string{ChannelPhase}
	}
	file := filepath.Join(dir, name+pairedSuffix)
	data, err := os.ReadFile(file)
	if err != nil {
		return r, err
	}
	t, err := table.Read(bytes.NewReader(data), r.SampleRate)
	for i := 0; i < len(columns) && err == nil; i++ {
		var column int
		if column, err = t.Find(columns[i]); err == nil {
			r.Channels = append(r.Channels, Channel{channels[i], t.Samples(column)})
		}
	}
	if err != nil {
		return r, fmt.Errorf("%s: %w", file, err)
	}
	r.Spans = []Span{{0, r.Duration(), label}}
	return r, nil
}
