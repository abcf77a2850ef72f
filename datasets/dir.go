package datasets

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
)

// Dir returns the folder that holds the public data sets: named if that is not
// empty, or else $RESPBENCH_DATA, or else respbench/data in the user's cache.
// Only the last may be absent.
func Dir(named string) (string, error) {
	from := ""
	if named == "" {
		named, from = os.Getenv("RESPBENCH_DATA"), " (from RESPBENCH_DATA)"
	}
	if named == "" {
		return DirToFill("")
	}
	if info, err := os.Stat(named); err != nil || !info.IsDir() {
		return "", fmt.Errorf("there is no data folder %q%s; name a folder that holds any of %s", named, from, setNames())
	}
	return named, nil
}

// DirToFill is like [Dir], but the folder need not exist yet.
func DirToFill(named string) (string, error) {
	if named = cmp.Or(named, os.Getenv("RESPBENCH_DATA")); named != "" {
		return named, nil
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("no data folder: set RESPBENCH_DATA, since %w", err)
	}
	return filepath.Join(cache, "respbench", "data"), nil
}
