local function add(a, b)
  return { (a[1] + b[1]) % 1000, (a[2] + b[2]) % 1000 }
end
local place = { 0, 0 }
for i = 1, 1200000 do place = add(place, { i % 7, i % 11 }) end
print(place[1] * 1000 + place[2])
