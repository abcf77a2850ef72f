package trained

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/respbench/respbench/experiments"
)

// Load reads the models in dir, which is one model's folder, a folder of such, or
// a result folder. It returns at least one, in the order of [Compare].
func Load(dir string) ([]*Model, error) {
	if _, err := os.Stat(dir); err != nil {
		return nil, fmt.Errorf("no saved models: %w", err)
	}
	if name := filepath.Base(dir); name == descriptionFile || name == weightsFile {
		dir = filepath.Dir(dir)
	}
	folders := []string{dir}
	if !holdsModel(dir) {
		folders = append(modelsIn(filepath.Join(dir, Folder)), modelsIn(dir)...)
	}
	if len(folders) == 0 {
		return nil, fmt.Errorf("%s holds no saved model; `respbench run --save-model` writes them", dir)
	}
	list := make([]*Model, len(folders))
	for i, folder := range folders {
		var err error
		if list[i], err = read(folder); err != nil {
			return nil, fmt.Errorf("%s: %w", folder, err)
		}
	}
	slices.SortFunc(list, Compare)
	return list, nil
}

// Compare puts the models of the last run first. Among those it prefers a score
// under the subject protocol, a higher score, training that levelled off, and
// then a shorter window.
func Compare(a, b *Model) int {
	protocols := []experiments.Protocol{experiments.Paper, experiments.Subject}
	unsettled := map[bool]int{true: 1}
	return cmp.Or(b.Run.Compare(a.Run), slices.Index(protocols, b.Protocol)-slices.Index(protocols, a.Protocol),
		cmp.Compare(b.BalancedAccuracy, a.BalancedAccuracy), unsettled[a.Undertrained]-unsettled[b.Undertrained],
		cmp.Compare(a.Seconds(), b.Seconds()), cmp.Compare(a.Dir, b.Dir))
}

func holdsModel(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, descriptionFile))
	return err == nil
}

func modelsIn(dir string) (folders []string) {
	entries, _ := os.ReadDir(dir) // what is no folder holds none
	for _, e := range entries {
		if folder := filepath.Join(dir, e.Name()); e.Name()[0] != '.' && holdsModel(folder) && !foreign(folder) {
			folders = append(folders, folder)
		}
	}
	return folders
}

// foreign reports whether a folder's model.json is another program's: it has no format, and no weights of ours beside it.
func foreign(dir string) bool {
	var s stored
	text, err := os.ReadFile(filepath.Join(dir, descriptionFile))
	_ = json.Unmarshal(text, &s) // read reports the damage in one of ours
	_, noWeights := os.Stat(filepath.Join(dir, weightsFile))
	return err == nil && s.Format == 0 && noWeights != nil
}

func read(dir string) (*Model, error) {
	text, err := os.ReadFile(filepath.Join(dir, descriptionFile))
	if err != nil {
		return nil, err
	}
	var s stored
	err = json.Unmarshal(text, &s) // a field of another type does not keep the format from being read
	switch {
	case s.Format > format:
		return nil, fmt.Errorf("the model is saved in format %d, and this release reads up to format %d: use a newer respbench", s.Format, format)
	case err != nil:
		return nil, fmt.Errorf("%s is damaged: %w", descriptionFile, err)
	case s.Format < 1 || len(s.Classes) < 2:
		return nil, errors.New(descriptionFile + " is damaged: it lacks its format or its classes")
	}
	e, err := s.experiment()
	if err != nil {
		return nil, err
	}
	m := &Model{Description: s.Description, Dir: dir, sensor: s.Sensor}
	if m.encoder, err = s.encoder(e); err != nil {
		return nil, err
	}
	weights, err := os.ReadFile(filepath.Join(dir, weightsFile))
	if err != nil {
		return nil, err
	}
	if checksum(weights) != s.Weights {
		return nil, fmt.Errorf("%s is damaged, or not the one that %s describes", weightsFile, descriptionFile)
	}
	m.classifier, err = s.classifier(e, weights)
	return m, err
}
