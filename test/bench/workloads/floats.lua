local function stays(cx, cy)
  local x, y = 0.0, 0.0
  for _ = 1, 30 do
    if x * x + y * y > 4.0 then return false end
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
  end
  return true
end
local inside = 0
for row = -256, 256 do
  for column = -512, 256 do
    if stays(column / 256, row / 256) then inside = inside + 1 end
  end
end
print(inside)
