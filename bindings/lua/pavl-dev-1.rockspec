rockspec_format = "3.0"
package = "pavl"
version = "dev-1"
-- Built from a checkout or from the source package, with `luarocks make` in this directory.
source = { url = "." }
description = { summary = "An ordered map on a p-AVL tree", license = "MIT OR Apache-2.0" }
dependencies = { "lua >= 5.1, < 5.5" }
build = {
   type = "make",
   build_variables = { CFLAGS = "$(CFLAGS)", LIBFLAG = "$(LIBFLAG)", LUA_INCDIR = "$(LUA_INCDIR)" },
   install_variables = { INST_LIBDIR = "$(LIBDIR)" },
}
