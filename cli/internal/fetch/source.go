package fetch

import "github.com/respbench/respbench/datasets"

// GitHub holds each repository's files under OWNER/REPOSITORY/COMMIT/.
const GitHub = "https://raw.githubusercontent.com"

// A source says where a data set is published, and which of its files are needed.
type source struct {
	host, folder string
	terms        string // a sentence on the licence
	list         string // the published list of checksums; empty where the files have their sums already

	// files are in the order of their installation, which makes the set's loader
	// refuse its folder until the last is there.
	files []file

	reduction *reduction // nil keeps the files as they are published
}

// A file is one that a data set's loader reads. Its paths have forward slashes.
type file struct {
	remote string // within the source's folder
	name   string // within the set's folder
	sum    string // SHA-256 of the published file, in hexadecimal
}

// A reduction makes the smaller file that is kept in place of a published one.
type reduction struct {
	apply func(path string) ([]byte, error)
	whole func(path string) bool // reports whether a reduced file is there and undamaged
}

// sources holds each data set that can be fetched, by its name.
var sources = map[string]func() source{
	datasets.ApneaECG: func() source {
		return physioNet(datasets.ApneaECG, "a01r a02r a03r a04r b01r c01r c02r c03r", ".apn")
	},
	datasets.SLPDB: func() source {
		return physioNet(datasets.SLPDB, "slp37 slp41 slp45 slp59 slp60 slp61 slp66", ".st")
	},
	datasets.TRCCBP:    trccbp,
	datasets.Parralejo: parralejo,
}

func parralejo() source {
	const phase, manifest = "mmwave_canonical_real_v1.npy", "full_window_manifest.jsonl"
	return source{
		host:   GitHub,
		folder: "sheepmeat/test/5287b50c870eb0175e7ec40ed04d2a8e04c50502/datasets/mmwave",
		terms:  "The study's data is under CC BY 4.0. These files are a third party's extraction from it.",
		files: []file{
			{"manifests/a6_full_conversion/" + manifest, manifest, "1d1728eafdc3d4786e34fc663329a12a311322a698bdbf2fd01e6bce95c50acf"},
			{"processed/" + phase, phase, "c2e2cd1615c7af0f0e21700f291ee12ac0347a9f7fc6ccc9f337433c16868f0e"},
		},
	}
}

// sound reports whether path holds f as it is to be kept.
func (s source) sound(f file, path string) bool {
	if s.reduction != nil {
		return s.reduction.whole(path)
	}
	return matches(path, f.sum)
}
