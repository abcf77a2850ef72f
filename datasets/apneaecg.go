package datasets

import (
	"context"
	"fmt"
)

// The labels of Apnea-ECG's minutes.
const (
	LabelApnea  = "apnea" // of any kind, or hypopnea
	LabelNormal = "normal"
)

var apneaECG = physioNet{ApneaECG, "[a-z][0-9][0-9]r.hea", ".apn", []belt{
	{ChannelChest, []string{"Resp C"}},
	{ChannelAbdomen, []string{"Resp A"}},
}}

var apneaECGSet = Set{
	Name:   ApneaECG,
	Credit: "Penzel et al., Computers in Cardiology 27:255, 2000; PhysioNet",
	Origin: apneaECG.origin(),
	Limits: "The belts are real, but the radar is simulated, and there are only eight nights. " +
		"A label tells whether apnea or hypopnea is in progress at the start of its minute.",
	Provenance: RealMotion,
	Labels:     []string{LabelApnea, LabelNormal},
	Source:     apneaECGSource{},
	Find:       finder(apneaECG.find).files,
}

type apneaECGSource struct{}

func (apneaECGSource) Load(ctx context.Context, dir string, _ uint64) (*Dataset, error) {
	return finder(apneaECG.find).load(ctx, dir, RealMotion, readApneaECG)
}

// LoadApneaECG reads the nights of the Apnea-ECG database in dir that have
// belts: a01r.hea, a01r.dat, a01r.apn and so on. A recording has [ChannelChest]
// and [ChannelAbdomen] at its header's rate, which is 100 Hz as published, with
// NaN for invalid samples. Each night is a subject of its own.
//
// There is a span for each minute, the last one ending with the recording. Its
// label, [LabelApnea] or [LabelNormal], tells whether apnea is in progress at
// the span's Start, not throughout it: centre windows on Start.
func LoadApneaECG(dir string) (*Dataset, error) {
	return apneaECGSource{}.Load(context.Background(), dir, 0)
}

func readApneaECG(dir, name string) (Recording, error) {
	r, notes, err := apneaECG.read(dir, name)
	if err != nil {
		return r, err
	}
	labels := map[string]string{"A": LabelApnea, "N": LabelNormal}
	for _, n := range notes {
		label, ok := labels[n.symbol]
		if !ok {
			return r, fmt.Errorf("%s: the label at %g s is %q, not A or N", apneaECG.labelPath(dir, name), n.time, n.symbol)
		}
		r.Spans = append(r.Spans, Span{n.time, min(n.time+60, r.Duration()), label})
	}
	return r, nil
}
