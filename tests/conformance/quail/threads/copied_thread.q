# A thread that has run can be copied.
worker = Thread(() -> 7, [])
worker.start()
print(worker.waitForResult(), copy(worker).isAlive(), clone(worker).getResult())
