print levels
pavl levels
print unused
print damaged
pavl &open_ports
set print elements 3
print open_ports
set print elements 200
