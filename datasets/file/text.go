package file

import (
	"io"

	"github.com/respbench/respbench/datasets/table"
)

func openText(s *source, o Options) (*contents, error) {
	t, err := table.Read(io.NewSectionReader(s.file, 0, s.size), o.SampleRate)
	if err != nil {
		return nil, err
	}
	c := &contents{format: "text", warnings: t.Warnings, noRate: t.NoRate}
	c.lookUp = func(name string) (channel, bool) {
		if i, err := t.Find(name); err == nil {
			return c.channels[i], true
		}
		return channel{}, false
	}
	for i, column := range t.Columns {
		c.channels = append(c.channels, channel{name: column.Name, units: column.Unit, load: func() (*Signal, error) {
			return &Signal{Trace: t.Samples(i), SampleRate: t.SampleRate}, nil
		}})
	}
	return c, nil
}
