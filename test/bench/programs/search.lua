local scale = 10
local SIZE = 100
local MOVES = { { 1, 2 }, { 2, 1 }, { -1, 2 }, { -2, 1 }, { 1, -2 }, { 2, -1 }, { -1, -2 }, { -2, -1 } }
local function furthest(x, y)
  local seen = { [x * 1000 + y] = 0 }
  local queue, head, most = { { x, y } }, 1, 0
  while head <= #queue do
    local place = queue[head]
    head = head + 1
    most = seen[place[1] * 1000 + place[2]]
    for _, move in ipairs(MOVES) do
      local nx, ny = place[1] + move[1], place[2] + move[2]
      if nx >= 0 and nx < SIZE and ny >= 0 and ny < SIZE and (nx * 7 + ny * 3) % 11 ~= 0 then
        local key = nx * 1000 + ny
        if not seen[key] then
          seen[key] = most + 1
          queue[#queue + 1] = { nx, ny }
        end
      end
    end
  end
  return most + #queue
end
local total = 0
for round = 1, 5 * scale do total = total + furthest(round % SIZE, round * 3 % SIZE) end
print(total)
