class Counter:
    num count = 0
    method bump(this):
        this.count += 1
        if this.count > 1:
            if false:
                print("wrong")
        else:
          print("first")
        return this
c = Counter()
print(c'bump()'s bump().count)
if false then print("wrong") elseif true then print("elseif") else print("wrong")
loop do c.count -= 1 stop when c.count == 0
loop:
	print("tabbed")
stop when true
list<list<num>> grid = [[1], [2]]; object<Counter> typed = c
func<num> twice(n) n * 2
stop = 1; finally = 2; on = 3
total = stop
    + finally
    - on
print(grid, twice(4), total, 007, "\q".size(), with "k" = 1 end)
c.class = "any word"; c.end = 1
print(c.class, c.end)
function first():
    return
    print("wrong")
print(first())
