package show

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"

	"github.com/respbench/respbench/datasets/scene"
)

// Example returns the path of a manifest of the scene's simulated recordings.
// They have a folder of their own within folder, named after the scene's settings.
// They are written only if that is absent or empty, so no file is ever replaced.
func Example(folder string, s scene.Scene) string { return Must(example(folder, s)) }

func example(folder string, s scene.Scene) (string, error) {
	settings := sha256.Sum256(fmt.Appendf(nil, "%+v", s))
	dir := filepath.Join(fromRoot(folder), fmt.Sprintf("example-%x", settings[:4]))
	if entries, _ := os.ReadDir(dir); len(entries) == 0 {
		written, err := s.Write(context.Background(), dir, false)
		return written.Manifest, err
	}
	path := filepath.Join(dir, "manifest.csv")
	if _, err := os.Stat(path); err != nil {
		return "", fmt.Errorf("%s holds files but no manifest, so the example is not written there; move it, or choose another folder", dir)
	}
	return path, nil
}
