local scale = 10
local function merged(a, b)
  local result, i, j = {}, 1, 1
  while i <= #a and j <= #b do
    if a[i] <= b[j] then
      result[#result + 1] = a[i]
      i = i + 1
    else
      result[#result + 1] = b[j]
      j = j + 1
    end
  end
  table.move(a, i, #a, #result + 1, result)
  return table.move(b, j, #b, #result + 1, result)
end
local function sorted(items)
  if #items < 2 then return items end
  local half = #items // 2
  return merged(sorted(table.move(items, 1, half, 1, {})), sorted(table.move(items, half + 1, #items, 1, {})))
end
local seed, total = 1, 0
for _ = 1, 60 * scale do
  local items = {}
  for i = 1, 500 do
    seed = (seed * 75 + 74) % 65537
    items[i] = seed
  end
  local result = sorted(items)
  for i = 1, 10 do total = total + result[i] end
end
print(total)
