// Package fatal shortens tests' handling of errors that they do not expect.
package fatal

import "testing"

// Must returns a function that passes a value on, or ends the test on its error.
func Must[T any](t *testing.T) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}
