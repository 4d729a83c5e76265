local seed, total = 1, 0
for pass = 1, 400 do
  local counts = {}
  for _ = 1, 10000 do
    seed = (seed * 75 + 74) % 65537
    local word = seed % 500 * 131
    counts[word] = (counts[word] or 0) + 1
  end
  total = total + counts[pass * 131]
end
print(total)
