// An object that keeps all its fields in a dict, through _get and _set.
const r = new Proxy({fields: new Map()}, {
  get: (self, name) => self.fields.get(name),
  set: (self, name, value) => self.fields.set(name, value),
});
r.total = 0;
r.step = 3;
for (let i = 0; i < 3000000; i++) r.total = r.total + r.step;
console.log(r.total);
