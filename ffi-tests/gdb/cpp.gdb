print letters
print ids
pavl ids
