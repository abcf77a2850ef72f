package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/datasets/scene"
	"github.com/respbench/respbench/simulate"
)

func simulateCommand(flags *pflag.FlagSet) action {
	s := scene.Default()
	out := flags.String("out", "simulated", "the `folder` to write to")
	flags.StringVar(&s.Format, "format", s.Format, "the `format`: xethru, dca1000, npy or csv")
	flags.StringSliceVar(&s.Kinds, "scene", s.Kinds, "what the radar sees, a `list` of person, fan, lamp, empty")
	flags.Float64Var(&s.PerMinute, "rate", 0, "`breaths` a minute (default each person's own)")
	flags.StringSliceVar(&s.Patterns, "pattern", nil, "a `list` of eupnea, bradypnea, tachypnea, cheyne-stokes, dysrhythmic")
	events := flags.StringSlice("event", nil, "a `list` of KIND:START-END in seconds, like apnea:20-35; also obstructive, movement, cough")
	flags.Float64Var(&s.Distance, "distance", s.Distance, "`metres` from the radar")
	flags.Float64Var(&s.Seconds, "seconds", s.Seconds, "the `length` of each recording")
	flags.Float64Var(&s.Noise, "noise", s.Noise, "a `multiple` of the radar's own noise")
	flags.IntVar(&s.Subjects, "subjects", s.Subjects, "the `number` of people or objects of each kind")
	flags.Uint64Var(&s.Seed, "seed", 0, "the `seed`")
	world := flags.String("world", s.World.String(), "the simulator's `world`: everyday, lab or field")
	force := flags.Bool("force", false, "overwrite files of the same names")
	return func(ctx context.Context, _ []string, stdout, _ io.Writer) error {
		for _, text := range *events {
			e, err := scene.ParseEvent(text)
			if err != nil {
				return usageError{err}
			}
			s.Events = append(s.Events, e)
		}
		var err error
		if s.World, err = simulate.WorldNamed(*world); err != nil {
			return usageError{err}
		}
		if err := s.Check(); err != nil {
			return usageError{err}
		}
		if *out == "" {
			return usageError{errors.New("--out needs a folder")}
		}
		w, err := s.Write(ctx, *out, *force)
		if errors.Is(err, fs.ErrExist) {
			return fmt.Errorf("%w; name another folder with --out, or overwrite with --force", err)
		}
		if err != nil {
			return err
		}
		for _, path := range w.Recordings {
			fmt.Fprintln(stdout, path)
		}
		fmt.Fprintf(stdout, "This data is simulated. Its world is %s. Its labels are in %s. Read a recording with --sample-rate %g", s.World, w.Manifest, w.SampleRate)
		if w.Channel != "" {
			fmt.Fprint(stdout, " --channel ", w.Channel)
		}
		fmt.Fprintln(stdout)
		return nil
	}
}
