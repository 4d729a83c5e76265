local total = 0
for row = 1, 40000 do
  local text = ""
  for column = 1, 20 do text = text .. row * column .. "," end
  total = total + #text
end
print(total)
