package cli

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"path/filepath"
	"strings"
	"testing"
)

func TestFetch(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch dir, name := path.Split(r.URL.Path); {
		case dir != "/apnea-ecg/1.0.0/":
			http.NotFound(w, r)
		case name != "SHA256SUMS.txt":
			fmt.Fprint(w, "data")
		default:
			for record := range strings.FieldsSeq("a01r a02r a03r a04r b01r c01r c02r c03r") {
				fmt.Fprintf(w, "%[1]x %[2]s.hea\n%[1]x %[2]s.apn\n%[1]x %[2]s.dat\n", sha256.Sum256([]byte("data")), record)
			}
		}
	}))
	defer server.Close()
	dir := filepath.Join(t.TempDir(), "new")
	for _, c := range []struct {
		name   string
		status int
		want   string
	}{
		{"apnea-ecg", 0, "24 files downloaded"},
		{"apnea-ecg", 0, "Cite: Penzel"},
		{"slpdb", 1, "404"},
		{"marsh", 0, filepath.Join(dir, "marsh")},
		{"mitdb", 2, "marsh, apnea-ecg, slpdb, trccbp, parralejo"},
		{"trccbp", 1, server.URL + "/bupt-uwb/TRCCBP/331be3772c17b8499f370709a2b051af34056c10/Datasets/uwb_20_rawdata_2023.10.22/person1/radar1_gst_apnea_uwb_00.mat"},
		{"--all", 1, "0 files downloaded and 24 there already"},
		{"--all", 1, "by hand as said above: marsh, paired."},
		{"--all", 1, "the download of slpdb, trccbp, parralejo failed"},
		{"--all=false", 2, "either --all or the name"},
	} {
		status, stdout, stderr := invoke(t.Context(), "fetch", c.name, "--mirror", server.URL, "--data-dir", dir)
		if status != c.status || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s: status %d, %s%s", c.name, status, stdout, stderr)
		}
	}
}
