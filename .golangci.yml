version: "2"
run:
  tests: true
linters:
  default: standard
  enable: [errorlint, misspell, revive, unconvert, unparam, gocritic, nilerr]
  settings:
    staticcheck:
      dot-import-whitelist: [github.com/gomlx/gomlx/pkg/core/graph]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: error-strings
        - name: error-return
        - name: context-as-argument
        - name: indent-error-flow
        - name: var-naming
    errcheck:
      # A failed write to a terminal or a hash has no one to be reported to.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
formatters:
  enable: [gofmt]
