local scale = 10
local SIZE = 48
local function blank()
  local grid = {}
  for y = 1, SIZE do
    local row = {}
    for x = 1, SIZE do row[x] = 0 end
    grid[y] = row
  end
  return grid
end
local function neighbours(grid, x, y)
  local count = 0
  for dy = -1, 1 do
    for dx = -1, 1 do
      if dx ~= 0 or dy ~= 0 then count = count + grid[(y + dy - 1) % SIZE + 1][(x + dx - 1) % SIZE + 1] end
    end
  end
  return count
end
local function generation(grid)
  local new = blank()
  for y = 1, SIZE do
    for x = 1, SIZE do
      local n = neighbours(grid, x, y)
      if n == 3 or (n == 2 and grid[y][x] == 1) then new[y][x] = 1 end
    end
  end
  return new
end
local grid, seed = blank(), 1
for y = 1, SIZE do
  for x = 1, SIZE do
    seed = (seed * 75 + 74) % 65537
    if seed % 3 == 0 then grid[y][x] = 1 end
  end
end
local alive = 0
for _ = 1, 30 * scale do
  grid = generation(grid)
  for _, row in ipairs(grid) do
    for x = 1, SIZE do alive = alive + row[x] end
  end
end
print(alive)
