package plugin

import (
	"strings"
	"testing"
)

// No other test may call Open, which keeps its first outcome.
func TestAFileThatIsNoLibraryIsAnError(t *testing.T) {
	s := newSite(t)
	t.Setenv(offlineVariable, "1")
	library := s.write("plugins/"+libraryName, fakeLibrary)
	t.Setenv(pathVariable, strings.TrimSuffix(library, libraryName))
	backend, err := Open()
	wantError(t, err, "opening XLA's plugin", libraryName, "check GOMLX_BACKEND and "+pathVariable)
	if backend.Backend != nil {
		t.Errorf("fell back to %s", backend.Name())
	}
}
