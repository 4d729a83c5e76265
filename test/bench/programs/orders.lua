local scale = 10
local function line(item, count)
  return { item = item, count = count, price = item % 90 + 10 }
end
local function order(number)
  local lines = {}
  for i = 1, 3 do lines[i] = line(number * i % 500, i) end
  return { number = number, lines = lines, rush = number % 5 == 0 }
end
local function cost(placed)
  local total = 0
  for _, each in ipairs(placed.lines) do total = total + each.count * each.price end
  if placed.rush then total = total + 25 end
  return total
end
local takings = 0
for number = 1, 40000 * scale do takings = (takings + cost(order(number))) % 1000003 end
print(takings)
