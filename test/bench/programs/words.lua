local scale = 10
local seed = 1
local SYLLABLES = { "ka", "lo", "min", "tre", "su", "va", "nor", "ip", "el", "stra", "do", "qui" }
local function pick(n)
  seed = (seed * 75 + 74) % 65537
  return seed % n
end
local function tally(words)
  local counts = {}
  for _, word in ipairs(words) do counts[word] = (counts[word] or 0) + 1 end
  return counts
end
local total = 0
for _ = 1, 4 * scale do
  local words = {}
  for i = 1, 10000 do
    local word = ""
    for _ = 0, pick(3) do word = word .. SYLLABLES[pick(12) + 1] end
    words[i] = word
  end
  for _ = 1, 10 do
    local distinct, best = 0, 0
    for _, count in pairs(tally(words)) do
      distinct = distinct + 1
      best = math.max(best, count)
    end
    total = total + distinct + best
  end
end
print(total)
