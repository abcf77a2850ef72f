package plugin

import (
	"debug/elf"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// The system's loader maps a library without reading it, and the process dies at
// its first use of a page that is missing or wrong. So each file is checked first.

func damaged(path, format string, args ...any) error {
	return fmt.Errorf("%s is damaged: %s", path, fmt.Sprintf(format, args...))
}

// verify checks that the file at path is the pinned library. It looks for
// accidents, for which a CRC is enough, and much quicker than SHA-256.
func (p pin) verify(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if info.Size() != p.size {
		return damaged(path, "it has %d bytes in place of %d", info.Size(), p.size)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	crc := crc32.NewIEEE()
	if _, err := io.Copy(crc, file); err != nil {
		return err
	}
	if crc.Sum32() != p.crc {
		return damaged(path, "it has the CRC-32 %08x in place of %08x", crc.Sum32(), p.crc)
	}
	return nil
}

// verifyOther checks a library that need not be the pinned one. One of just its
// size is taken for a copy of it. Any other must be whole, if it is an ELF file.
func (p pin) verifyOther(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if p.size > 0 && info.Size() == p.size {
		return p.verify(path)
	}
	magic := make([]byte, len(elf.ELFMAG))
	if n, _ := file.ReadAt(magic, 0); string(magic[:n]) != elf.ELFMAG {
		return nil // the loader refuses it with an error, or it is of another system's format
	}
	library, err := elf.NewFile(file) // reads the table of sections, which comes last
	if err != nil {
		return damaged(path, "it is cut short, or its ELF headers are wrong (%v)", err)
	}
	for _, segment := range library.Progs {
		if end := segment.Off + segment.Filesz; end > uint64(info.Size()) {
			return damaged(path, "it has %d bytes, and needs %d", info.Size(), end)
		}
	}
	return nil
}

// verifyFolder checks all the libraries in and below dir, which need not exist.
func (p pin) verifyFolder(dir string) error {
	return filepath.WalkDir(dir, func(path string, _ fs.DirEntry, _ error) error {
		if filepath.Ext(path) == ".so" && isFile(path) {
			return p.verifyOther(path)
		}
		return nil
	})
}
