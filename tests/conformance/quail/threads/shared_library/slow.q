print("loading")
through 0:3400000 as i {}
try { use "slow.q" = again } catch CircularDependencyException as fault { print("a cycle") }
return {"value" = 7}
