# make bench [EXPERIMENT=rate] [PROFILE=full] [OUT=results] [SEED=0]
EXPERIMENT ?=
PROFILE ?= quick
OUT ?= results
SEED ?= 0

SHELL := bash
.SHELLFLAGS := -eu -o pipefail -c
# Recipes read these from the environment, so that no value is taken for shell syntax.
export EXPERIMENT PROFILE OUT SEED

GOLANGCI_LINT := v2.15.0
PYTHON_LINTERS := ruff==0.17.8 mypy==2.5.0 numpy

.PHONY: bench build docs test lint peers

# The experiments are the packages whose tests call benchmark.Run.
PAPERS = $(filter-out benchmark,$(shell grep -l 'benchmark\.Run' experiments/*/*_test.go | cut -d / -f 2 | sort -u))

# The command trains first, since it can keep all cores busy across rows. The
# Benchmark functions then report each row with its stored time. -o keeps the
# test binaries, so that they are linked again only when the code changes.
# hold's leaderboards in the other worlds are there for its agreement tables.
bench: build
	@go build -o bin/benchfile ./internal/cmd/benchfile
	@bin/benchfile -check -- "$$OUT/bench.txt"
	@set -f; bin/respbench run --profile "$$PROFILE" --seed "$$SEED" --out "$$OUT" -- $$EXPERIMENT
	@if [[ " $${EXPERIMENT:-hold} " = *" hold "* ]]; then for world in lab field; do \
		bin/respbench run hold --table leaderboard --data simulated --world $$world --profile "$$PROFILE" --seed "$$SEED" --out "$$OUT"; \
	done; fi
	@out=$$(CDPATH= cd -- "$$OUT" && pwd); \
	packages=$$(printf './experiments/%s ' $${EXPERIMENT:-$(PAPERS)}); \
	output=$$(RESPBENCH_DATA=$${RESPBENCH_DATA:+$$(CDPATH= cd -- "$$RESPBENCH_DATA" && pwd)} \
	RESPBENCH_OUT="$$out" RESPBENCH_PROFILE="$$PROFILE" RESPBENCH_SEED="$$SEED" \
	go test -o bin/benchmarks/ -vet off -run '^$$' -bench . -benchtime 1x -timeout 0 $$packages) \
		|| { echo "$$output" >&2; exit 1; }; \
	bin/benchfile -- "$$OUT/bench.txt" <<< "$$output"
	@echo "wrote $$OUT/bench.txt" >&2

build:
	@go build -o bin/respbench ./cmd/respbench

docs:
	go run ./internal/cmd/doctables "$$OUT" README.md docs/*.md

# make peers [OUT=results] [TASKS='train-*,fmcw'] [MODE=throughput]
peers: export TASKS ?=
peers: export MODE ?= latency
peers: .venv/peers/installed
	@go build -o bin/peers ./peers
	@bin/peers -out "$$OUT" -tasks "$$TASKS" -mode "$$MODE"

.venv/peers/installed: peers/requirements.txt
	python3 -m venv .venv/peers
	.venv/peers/bin/pip install --quiet --no-compile --requirement $<
	touch $@

test:
	RESPBENCH_DATA=$${RESPBENCH_DATA:+$$(CDPATH= cd -- "$$RESPBENCH_DATA" && pwd)} go test -timeout 15m ./...

lint: bin/golangci-lint-$(GOLANGCI_LINT) .venv/linters
	bin/golangci-lint-$(GOLANGCI_LINT) run
	go vet ./...
	.venv/bin/ruff check .
	git ls-files '*.py' | xargs -n 1 .venv/bin/mypy --disallow-untyped-defs --ignore-missing-imports

bin/golangci-lint-$(GOLANGCI_LINT):
	GOBIN="$$PWD/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT)
	mv bin/golangci-lint $@

.venv/linters:
	python3 -m venv .venv
	.venv/bin/pip install --quiet $(PYTHON_LINTERS)
	touch $@

include $(wildcard */*.mk */*/*.mk)
