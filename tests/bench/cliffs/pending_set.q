# Takes any one member out of a large Set of pending work, and adds another.
use "lang/data" = data
pending = data.Set(0:5000)
taken = 0
through 5000:40000 as i {
    for job in pending { pending.remove(job); taken += 1; break }
    pending.add(i)
}
print(taken, pending.size())
