.PHONY: data

# make data [RESPBENCH_DATA=folder] [MIRROR=address]
# Downloads every public data set that can be fetched, and names the others.
data: export MIRROR ?=
data: build
	@bin/respbench fetch --all $${MIRROR:+--mirror "$$MIRROR"}
