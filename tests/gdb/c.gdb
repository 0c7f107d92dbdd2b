print by_mass
print ranked
print broken
print levels
pavl levels
print unused
print damaged
pavl &open_ports
set print elements 3
print open_ports
set print elements 200
# What an IDE sends to expand a map.
interpreter-exec mi -enable-pretty-printing
interpreter-exec mi "-var-create shown * levels"
interpreter-exec mi "-var-list-children --all-values shown"
