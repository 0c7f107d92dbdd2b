# shellcheck shell=sh disable=SC2154 # compare.sh sets the variables.
quietly make -C "$checkout" bindings/js/node_modules
# shellcheck source=/dev/null
. "$checkout/bindings/install.sh"

build() {
    [ -z "$commit" ] || ln -sfn "$checkout/bindings/js/node_modules" "$root/bindings/js/node_modules"
    quietly install_js
}
once js build

cp -r "$built/js/node_modules" "$programs"/*.mjs .
ln -s "$checkout/bindings/js/node_modules/typescript" node_modules
program surface node surface.mjs
program calls node calls.mjs
