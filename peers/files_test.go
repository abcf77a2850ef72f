package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/fatal"
)

func folderOf(t *testing.T, texts map[string]string) string {
	out := t.TempDir()
	for name, text := range texts {
		if err := atomicfile.Write(filepath.Join(out, name), []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	return out
}

func TestAUsersTablesAreRefused(t *testing.T) {
	for _, name := range []string{"peers.csv", "tables/peers.md"} {
		if _, err := openFiles(folderOf(t, map[string]string{name: "mine"}), "peers", io.Discard); err == nil || !strings.Contains(err.Error(), name+" is in the way") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAnEarlierRunIsKept(t *testing.T) {
	out := folderOf(t, map[string]string{"peers.csv": csvHeader + "a", "peers.1.csv": "b", "tables/peers.md": markdownHeader + "c", "peers.log": "d"})
	f := fatal.Must[*files](t)(openFiles(out, "peers", io.Discard))
	r := report{machine: machine{one: limits{bytes: 1e9}, all: limits{bytes: 1e9}}}
	for _, err := range []error{f.write(r), f.write(r), f.log.Close()} {
		if err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{
		"peers.csv": csvHeader, "peers.1.csv": "b", "peers.2.csv": csvHeader + "a", "peers.3.csv": "", "tables/peers.1.md": markdownHeader + "c", "peers.1.log": "d",
	} {
		if got, _ := os.ReadFile(filepath.Join(out, name)); string(got) != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
}
