# The lab's tests, and the pictures that the docs take from the product.

.PHONY: test-lab pictures

test-lab:
	cargo test --locked -p pavl-lab
	lab/tests/install.sh

pictures:
	@tools/require dot
	for p in 0 0.1 1; do cargo run --quiet --example picture $$p | dot -Tsvg >docs/img/p-$$p.svg; done
