package fetch

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"strings"
)

// PhysioNet holds each database's files under NAME/VERSION/.
const PhysioNet = "https://physionet.org/files"

const maxList = 16 << 20

// physioNet is the source of some records of a database, whose label files have the given extension.
func physioNet(set, records, labels string) source {
	s := source{host: PhysioNet, folder: set + "/1.0.0", terms: "Its terms are at https://physionet.org/content/" + set + "/", list: "SHA256SUMS.txt"}
	for _, extension := range []string{".hea", labels, ".dat"} {
		for record := range strings.FieldsSeq(records) {
			s.files = append(s.files, file{remote: record + extension, name: record + extension})
		}
	}
	return s
}

// withChecksums returns the files with their sums, from a list as sha256sum writes
// it. The list is asked for checksums and never for names, so it cannot place a file.
func (c *client) withChecksums(ctx context.Context, url string, files []file) ([]file, error) {
	var list strings.Builder
	if err := c.get(ctx, url, 0, maxList, func(bool) (io.Writer, error) { return &list, nil }); err != nil {
		return nil, err
	}
	sums := map[string]string{}
	for line := range strings.Lines(list.String()) {
		if f := strings.Fields(line); len(f) == 2 && len(f[0]) == 2*sha256.Size {
			sums[strings.TrimPrefix(strings.TrimPrefix(f[1], "*"), "./")] = strings.ToLower(f[0])
		}
	}
	var checked []file
	for _, f := range files {
		if f.sum = sums[f.remote]; f.sum == "" {
			return nil, fmt.Errorf("%s has no checksum for %s", url, f.remote)
		}
		checked = append(checked, f)
	}
	return checked, nil
}
