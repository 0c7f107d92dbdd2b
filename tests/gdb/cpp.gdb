print letters
print points
print named
print holder
print ids
pavl ids
print heaviest
