local function primes(limit)
  local struck = {}
  for i = 1, limit do struck[i] = false end
  local count = 0
  for i = 2, limit do
    if not struck[i] then
      count = count + 1
      for j = i * i, limit, i do struck[j] = true end
    end
  end
  return count
end
local total = 0
for _ = 1, 800 do total = total + primes(10000) end
print(total)
