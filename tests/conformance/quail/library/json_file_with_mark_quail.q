# A JSON file may have a byte-order mark.
use "lang/storage" = storage
print(storage.loadJson(readFile("marked.json"))["city"])
