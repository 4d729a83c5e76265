local function quicksort(a, low, high)
  if low >= high then return end
  local pivot = a[(low + high) // 2]
  local i, j = low, high
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      a[i], a[j] = a[j], a[i]
      i, j = i + 1, j - 1
    end
  end
  quicksort(a, low, j)
  quicksort(a, i, high)
end
local seed, total = 1, 0
for pass = 1, 300 do
  local a = {}
  for n = 1, 2000 do
    seed = (seed * 75 + 74) % 65537
    a[n] = seed
  end
  quicksort(a, 1, 2000)
  total = total + a[pass * 5 + 1]
end
print(total)
