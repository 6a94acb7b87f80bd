// Computes the period of a rule, then takes a step and undoes it.
import Revca

let rule = try Rule(parsing: "x^4+x^3+1")
print("period:", try rule.period())

var row = Array("revca!".utf8)
let forward = try rule.forward(.null, cells: 8 * row.count)
let inverse = try rule.inverse(.null, cells: 8 * row.count)  // or throws .irreversible

try forward.apply(to: &row)
print("stepped:", row)
try inverse.apply(to: &row)
print("undone:", String(decoding: row, as: UTF8.self))
