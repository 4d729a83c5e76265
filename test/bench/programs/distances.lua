local scale = 10
local seed = 1
local min = math.min
local function word(length)
  local letters = {}
  for i = 1, length do
    seed = (seed * 75 + 74) % 65537
    letters[i] = string.char(97 + seed % 6)
  end
  return table.concat(letters)
end
local function distance(a, b)
  local first, second = { a:byte(1, -1) }, { b:byte(1, -1) }
  local rows = {}
  for i = 0, #a do rows[i] = { [0] = i } end
  for j = 0, #b do rows[0][j] = j end
  for i = 1, #a do
    for j = 1, #b do
      local cost = first[i] == second[j] and 0 or 1
      rows[i][j] = min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, rows[i - 1][j - 1] + cost)
    end
  end
  return rows[#a][#b]
end
local total = 0
for _ = 1, 100 * scale do total = total + distance(word(60), word(60)) end
print(total)
