package experiments

import (
	"errors"
	"io/fs"
	"slices"
	"testing"
)

func TestSelection(t *testing.T) {
	e := toy(Table{Name: "accuracy", Rows: []Row{toyRow("a", spy{})}}, Table{Name: "ablation", Rows: []Row{toyRow("b", spy{})}, Narrow: true})
	e.Data = append(e.Data, "marsh")
	r := Runner{DataDir: t.TempDir()}
	paper, subject := Selection{Simulated, "accuracy", "spy", "a", Paper}, Selection{Simulated, "accuracy", "spy", "a", Subject}
	for s, want := range map[Selection][]Selection{
		{}:                                   {paper, subject, {Simulated, "ablation", "spy", "b", Subject}},
		{Protocol: Paper}:                    {paper},
		{Variant: "a"}:                       {paper, subject},
		{Table: "ablation", Protocol: Paper}: {{Simulated, "ablation", "spy", "b", Paper}},
	} {
		if got, err := r.Select(e, s); err != nil || !slices.Equal(got, want) {
			t.Errorf("%+v picks %v, %v; want %v", s, got, err, want)
		}
	}
	for s, want := range map[Selection]string{
		{Data: "mars"}:     `unknown data "mars"; choose from simulated, marsh`,
		{Table: "t"}:       `unknown table "t"; choose from accuracy, ablation`,
		{Model: "m"}:       `unknown model "m"; choose from spy`,
		{Variant: "c"}:     `unknown variant "c"; choose from a, b`,
		{Protocol: "loso"}: `unknown protocol "loso"; choose from paper, subject`,
	} {
		if _, err := r.Select(e, s); err == nil || err.Error() != want {
			t.Errorf("%+v gives %v, want %s", s, err, want)
		}
	}
	if _, err := r.Select(e, Selection{Data: "marsh"}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("absent data that is asked for gives %v", err)
	}
}

func TestEachSelectedRowPicksItselfAlone(t *testing.T) {
	e := toy(Table{Name: "accuracy", Rows: []Row{toyRow("", spy{}), toyRow("a", spy{})}})
	var r Runner
	rows, err := r.Select(e, Selection{})
	if err != nil || len(rows) != 4 {
		t.Fatal(rows, err)
	}
	for _, row := range rows {
		if got, err := r.Select(e, row); err != nil || !slices.Equal(got, []Selection{row}) {
			t.Errorf("%+v picks %v, %v", row, got, err)
		}
	}
}
