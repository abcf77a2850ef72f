package file

import (
	"strconv"

	"github.com/respbench/respbench/datasets/internal/wav"
)

func openWAV(s *source) (*contents, error) {
	data, err := s.all()
	if err != nil {
		return nil, err
	}
	f, err := wav.Parse(data)
	if err != nil {
		return nil, err
	}
	c := &contents{format: "WAV", warnings: f.Warnings}
	for i := range f.Channels {
		c.channels = append(c.channels, channel{name: strconv.Itoa(i + 1), load: func() (*Signal, error) {
			return &Signal{Trace: f.Samples(i), SampleRate: f.SampleRate}, nil
		}})
	}
	return c, nil
}
