# Arithmetic on dates sees a changed timestamp, and its result has none of an operand's other fields.
use "lang/time" = time
start = time.DateTime(1000)
for i in 0:5 {
    date = start + i
    date.timestamp = date.timestamp * 2
    date.timezone = "GMT+1"
    sum = date + 1
    date.note = "added"
    print(num(sum), sum.timezone, num(date - 1), (date - 1).note)
}
