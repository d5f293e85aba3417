# Looks for a pair of coordinates in a list of pairs.
visited = []
again = 0
through 0:20000 as i {
    place = [i * 7 % 53, i * 11 % 47]
    if place in visited { again += 1 } else { visited.add(place) }
}
print(again)
