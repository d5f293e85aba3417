# Collects results with +=, which makes a new list.
squares = []
through 0:60000 as i { squares += [i * i % 1000] }
print(squares.size(), sum(squares))
