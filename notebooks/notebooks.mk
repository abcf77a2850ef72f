GOIMPORTS := v0.50.0
GOPLS := v0.23.0

.PHONY: notebooks check-notebooks refresh-notebooks

# make notebooks [OUT=results] [PROFILE=quick] [SEED=0] [JUPYTER_FLAGS='--port 8890']
notebooks: export JUPYTER_FLAGS ?=
notebooks: .venv/notebooks/kernel bin/notebooks/gopls-$(GOPLS)
	@set -f; RESPBENCH_OUT="$${RESPBENCH_OUT:-$$OUT}" RESPBENCH_PROFILE="$${RESPBENCH_PROFILE:-$$PROFILE}" \
	RESPBENCH_SEED="$${RESPBENCH_SEED:-$$SEED}" \
	exec notebooks/jupyter/isolated jupyter lab $$JUPYTER_FLAGS

# NOTEBOOK=8 takes only the notebooks whose names start so. One that git does not track needs its whole name.
check-notebooks refresh-notebooks: export NOTEBOOK ?=
check-notebooks: .venv/notebooks/kernel build
	@notebooks/jupyter/isolated python notebooks/jupyter/execute_test.py
	@notebooks/jupyter/isolated python notebooks/jupyter/execute.py check --only="$$NOTEBOOK"

# make refresh-notebooks [OUT=results] [PROFILE=quick] [SEED=0]
refresh-notebooks: .venv/notebooks/kernel
	@RESPBENCH_OUT="$$OUT" RESPBENCH_PROFILE="$$PROFILE" RESPBENCH_SEED="$$SEED" notebooks/jupyter/isolated python notebooks/jupyter/execute.py refresh --only="$$NOTEBOOK"

.venv/notebooks/installed: notebooks/jupyter/requirements.txt
	python3 -m venv .venv/notebooks
	.venv/notebooks/bin/pip install --quiet --disable-pip-version-check --no-compile --requirement $<
	touch $@

bin/notebooks/gonb: go.mod
	go build -o $@ github.com/janpfeifer/gonb
	touch $@

bin/notebooks/goimports-$(GOIMPORTS):
	GOBIN="$$PWD/bin/notebooks" go install golang.org/x/tools/cmd/goimports@$(GOIMPORTS)
	touch $@

# Only completion and help need gopls, so the check is spared its build.
bin/notebooks/gopls-$(GOPLS):
	GOBIN="$$PWD/bin/notebooks" go install golang.org/x/tools/gopls@$(GOPLS)
	touch $@

.venv/notebooks/kernel: .venv/notebooks/installed bin/notebooks/gonb bin/notebooks/goimports-$(GOIMPORTS)
	log=$$(notebooks/jupyter/isolated gonb --install --force_deps 2>&1) || { echo "$$log" >&2; exit 1; }
	touch $@
