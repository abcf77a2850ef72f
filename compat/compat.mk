RELEASE := 6833671
APIDIFF := v0.0.0-20260218203240-3dfff04db8fa

.PHONY: api race

# apidiff passes over internal packages, and exits with 0 whatever it finds. It takes a
# type that has moved behind an alias for a changed one, so apitypes judges changed types.
api: bin/apidiff-$(APIDIFF)
	@git cat-file -e '$(RELEASE)^{commit}' || { echo "This clone lacks commit $(RELEASE); try git fetch --unshallow." >&2; exit 1; }
	@release=$$(mktemp -d); trap 'rm -rf "$$release"' EXIT; \
	git archive $(RELEASE) | tar -x -C "$$release"; \
	(cd "$$release" && "$$OLDPWD/$<" -m -w api "$$(go list -m)"); \
	found=$$($< -m -incompatible "$$release/api" "$$(go list -m)" 2> bin/api.log) || { cat bin/api.log >&2; exit 1; }; \
	breaks=$$(sed '/: changed from /d' <<< "$$found"; go run ./internal/cmd/apitypes "$$release" .); \
	if [ -n "$$breaks" ]; then printf 'These changes break programs written for commit $(RELEASE):\n%s\n' "$$breaks" >&2; exit 1; fi; \
	echo "The exported API is compatible with commit $(RELEASE)."

bin/apidiff-$(APIDIFF):
	GOBIN="$$PWD/bin" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF)
	mv bin/apidiff $@

# The harness, without the papers.
race:
	go test -race -timeout 15m ./experiments $(patsubst %,./%/...,$(wildcard experiments/internal experiments/task))
