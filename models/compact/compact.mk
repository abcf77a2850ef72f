.PHONY: compact-weights

# Pretrains the compact model again, from a fixed seed. Run it after a change to the field world or to compact's features.
compact-weights:
	go run ./internal/cmd/pretrain models/compact/pretrained.model
