package file

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/internal/bids"
	"github.com/respbench/respbench/datasets/wfdb"
	"github.com/respbench/respbench/datasets/xethru"
)

// Files returns the paths of the files on which the reading of path may depend:
// itself, a WFDB record's headers and signals, a capture's parts and configuration,
// a XeThru recording's later files and meta file, a table's BIDS sidecars. It lists
// only those that exist, in order, and reads no more of them than it takes to find the others.
func Files(path string, o Options) []string {
	path = recordPath(path)
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	paths := append(bids.Sidecars(path), path, o.Capture.Config)
	if h, err := wfdb.ReadHeader(stem + ".hea"); err == nil {
		paths = append(paths, h.Files()...)
	} else if ending := strings.ToLower(filepath.Ext(path)); ending == ".hea" || ending == ".dat" {
		paths = append(paths, stem+".hea", stem+".dat")
	}
	var head []byte
	name := strings.ToLower(filepath.Base(path))
	if s, err := openSource(path); err == nil {
		head, name = s.head, s.name()
		s.close()
	}
	if kind := cmp.Or(xethruKind(name, head), xethru.Detect(head)); kind != "" {
		later, _ := xethruParts(path, kind)
		paths = append(append(paths, later...), metaBeside(path))
	}
	if config := captureConfig(path); isRaw(name) || len(head) > 0 && !isText(head) && (config != "" || o.Capture != Capture{}) {
		paths = append(paths, cmp.Or(o.Capture.Config, config))
		for _, p := range numberedLike(path) {
			paths = append(paths, p.path)
		}
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return !exists(path) })
	for i := range paths {
		paths[i] = filepath.Clean(paths[i])
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
