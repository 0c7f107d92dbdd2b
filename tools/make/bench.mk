# `make bench [ARGS=...]`; `ARGS=--help` lists the options.

BENCH := cargo run --quiet --locked --release -p pavl-peers --

.PHONY: bench test-bench

bench: build/libpavl.a
	$(BENCH) $(ARGS)

# It checks the contenders' answers, and asserts nothing about time.
test-bench: build/libpavl.a
	$(BENCH) --sizes 50,100 --repetitions 1
	$(BENCH) --sizes 100 --repetitions 1 --work bulk,batches,ascending,timers,churn,wide,latency
	$(BENCH) --sizes 100 --repetitions 1 --dial build/dial.svg
	cargo bench --locked --bench btree -- --test
