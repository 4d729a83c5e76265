local scale = 10
local function place(row, n, columns, rising, falling)
  if row > n then return 1 end
  local found = 0
  for column = 1, n do
    if not columns[column] and not rising[row + column] and not falling[row - column + n] then
      columns[column], rising[row + column], falling[row - column + n] = true, true, true
      found = found + place(row + 1, n, columns, rising, falling)
      columns[column], rising[row + column], falling[row - column + n] = false, false, false
    end
  end
  return found
end
local total = 0
for _ = 1, 16 * scale do total = total + place(1, 9, {}, {}, {}) end
print(total)
