local scale = 10
local function double(x) return x * 2 end
local function square(x) return x * x % 1000 end
local function successor(x) return x + 1 end
local function odd(x) return x % 2 == 1 end
local function small(x) return x < 500 end
local function plus(a, b) return a + b end
local function larger(a, b) return a > b and a or b end
local function map(items, f)
  local result = {}
  for i = 1, #items do result[i] = f(items[i]) end
  return result
end
local function filter(items, keeps)
  local result = {}
  for i = 1, #items do
    if keeps(items[i]) then result[#result + 1] = items[i] end
  end
  return result
end
local function fold(items, f, value)
  for i = 1, #items do value = f(value, items[i]) end
  return value
end
local numbers = {}
for i = 1, 500 do numbers[i] = i end
local changes = { double, square, successor }
local total = 0
for round = 1, 300 * scale do
  local changed = map(numbers, changes[round % 3 + 1])
  total = (total + fold(filter(changed, odd), plus, 0) + fold(filter(changed, small), larger, 0)) % 1000003
end
print(total)
