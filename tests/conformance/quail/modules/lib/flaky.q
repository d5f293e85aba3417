print("left over:", attempt)
attempt = Exception.attempts = (Exception.attempts || 0) + 1
function which() { return attempt }
class Report { method which(this) { return attempt } }
if attempt < 3 throw [which, Report]
return {"which" = which}
