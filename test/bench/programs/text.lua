local scale = 10
local TOWNS = { "ely", "bath", "york", "st ives", "newcastle upon tyne" }
local function capitalised(text)
  local words = {}
  for word in text:gmatch("%S+") do words[#words + 1] = word:sub(1, 1):upper() .. word:sub(2) end
  return table.concat(words, " ")
end
local function vowels(text)
  return select(2, text:gsub("[aeiou]", ""))
end
local function report(line)
  local number, town, date = line:match("^([^,]*),%s*(.-)%s*,(.*)$")
  return string.format("%8d %-20s%s", tonumber(number) * 2, capitalised(town), (date:gsub("-", "/")))
end
local total = 0
for i = 1, 10000 * scale do
  local line = i .. ",  " .. TOWNS[i % 5 + 1] .. " ," .. i % 28 + 1 .. "-" .. i % 12 + 1 .. "-1984"
  local row = report(line)
  total = total + #row + vowels(row)
end
print(total)
