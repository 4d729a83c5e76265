local total = 0
for i = 1, 20000000 do
  total = (total * 31 + i) % 1000003
end
print(total)
