print by_mass
print ranked
print broken
pavl-tree &waiting, struct job
pavl-tree no_jobs, struct job
python
for command in "looped, struct job, others[0]", "waiting, struct job, due", "jobs[0], struct job", "waiting":
    try:
        gdb.execute("pavl-tree " + command)
    except gdb.error as error:
        print(error)
end
print levels
pavl levels
print unused
print damaged
pavl &open_ports
set print elements 3
print open_ports
pavl-tree waiting, struct job, waiting
set print elements 200
# What an IDE sends to expand a map.
interpreter-exec mi -enable-pretty-printing
interpreter-exec mi "-var-create shown * levels"
interpreter-exec mi "-var-list-children --all-values shown"
