package manifest

import "github.com/respbench/respbench/datasets/file"

// Open reads the whole of a row's file, with the row's channel, sample rate, range and config.
func (m *Manifest) Open(row Row) (*file.Signal, error) {
	o := m.origin(row)
	return file.Read(o.path, o.options)
}
