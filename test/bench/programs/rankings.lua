local scale = 10
local seed = 1
local function pick()
  seed = (seed * 75 + 74) % 65537
  return seed
end
local total = 0
for _ = 1, 50 * scale do
  local players, scores = {}, {}
  for i = 1, 300 do
    players[i] = { name = "p" .. pick(), points = pick() }
    scores[i] = pick()
  end
  table.sort(players, function(a, b) return a.points < b.points end)
  total = total + players[11].points
  table.sort(players, function(a, b) return a.name < b.name end)
  total = total + #players[11].name
  table.sort(scores)
  total = total + scores[151]
end
print(total)
